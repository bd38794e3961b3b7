import { button, connect, dialog, expect, field, group, test } from '../support/ui';

test('keys apply the draft and go round the boards, and every bell counts alike', async ({ studio }) => {
  const { page } = studio;
  const [title, bar] = [page.locator('.page-header h1'), page.locator('.draft-bar')];
  for (const firmware of ['TEMP12', 'GPIO18']) await connect(page, `sim://${firmware}`);
  await page.keyboard.press('Control+Enter');
  await expect(page.getByText('There is no draft to apply.')).toBeVisible();
  await field(page, 'B0 Name').fill('Siren');
  await page.keyboard.press('Control+Enter');
  await expect(page.getByText('There is no draft to apply.')).toBeHidden();
  await expect(bar).toContainText('No draft');
  await expect(field(page, 'B0 Name')).toHaveValue('Siren');

  await field(page, 'B2 Mode').selectOption('output');
  await page.keyboard.press('Control+Enter');
  await expect(dialog(page)).toContainText('Becomes an output');
  await button(dialog(page), 'Cancel').click();
  await button(bar, 'Discard').click();

  await page.locator('.limits-button').click();
  await dialog(page).locator('[data-id=ADC1] [data-cell=high] input').fill('0.1');
  await button(dialog(page), 'Apply').click();
  await expect(group(page, 'ADC1')).toHaveAttribute('data-alarm');
  await page.getByRole('button', { name: /^Alarms \(/ }).click();
  await button(dialog(page), 'Acknowledge').first().click();
  await page.keyboard.press('Escape');
  await expect(page.locator('.page-header')).toContainText('Alarms (1)');
  await expect(page.locator('.board-entry[aria-current=true] .badge')).toHaveText('1');

  await page.keyboard.press('Alt+PageDown');
  await expect(title).toHaveText('Boiler room');
  await page.keyboard.press('Alt+PageUp');
  await expect(title).toHaveText('Test bench');
});
