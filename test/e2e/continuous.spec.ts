import { readdirSync } from 'node:fs';
import { button, connect, dialog, enter, expect, field, test } from '../support/ui';

test('continuous recording is switched on in Preferences, and Record stays a separate recording', async ({
  bench,
  studio: { page, questionOnQuit },
}) => {
  await connect(page, 'sim://GPIO18');
  await page.keyboard.press('ControlOrMeta+,');
  await dialog(page).getByRole('tab').nth(1).click();
  await dialog(page).getByRole('checkbox').click();
  await enter(page, 'Keep at most', '0,5');
  await expect(dialog(page)).toContainText('Files: 1');
  await field(page, 'Keep for').fill('0');
  await page.keyboard.press('Enter');
  await expect(dialog(page).getByRole('alert')).toContainText('from 1 to 36,500');
  await page.keyboard.press('Escape');
  await page.keyboard.press('Escape');
  await button(page, 'Record').click();
  await expect(page.locator('.sidebar')).toContainText(/[1-9]\d samples/);
  expect(await questionOnQuit()).toMatch(/goes on in a new file[^]*Continuous recording is on/);
  await page.keyboard.press('F9');
  await expect(button(page, 'Record')).toBeVisible();
  await expect(page.locator('.sidebar')).toContainText('Recording continuously');
  expect(readdirSync(bench.path('data/recordings/continuous'))).toContainEqual(
    expect.stringMatching(/-wal$/),
  );
});
