import { existsSync, readFileSync } from 'node:fs';
import { button, connect, dialog, enter, expect, field, group, request, test } from '../support/ui';

async function connected(bench, page, firmware) {
  const board = await bench.ptyBoard(firmware);
  await connect(page, board.device);
  return board;
}

/** Types the text, tries the action, and expects to be back in the field. */
async function refused(input, text, action) {
  await input.fill(text);
  await action.click();
  await expect(input).toBeFocused();
  await expect(input).toHaveValue(text);
  await expect(input).toHaveAttribute('aria-invalid', 'true');
}

const command = (app, id) =>
  app.evaluate(({ Menu }, item) => Menu.getApplicationMenu().getMenuItemById(item).click(), id);

// every-field.spec.ts tries the fields of all dialogs. These tests are about what an action does with the text.
test('an export and a trigger wait for text that can be read', async ({
  bench,
  studio: { app, page, pickNext },
}) => {
  await connected(bench, page, 'GPIO18');
  const file = bench.path('average.csv');
  await pickNext(file);
  await command(app, 'exportCsv');
  await expect(dialog(page).locator('select').first()).toBeFocused();
  await dialog(page).getByLabel('Values').selectOption('other');
  const average = dialog(page).getByLabel('Average over');
  await refused(average, '10 min', dialog(page).getByRole('button', { name: /^Export/ }));
  expect(existsSync(file)).toBe(false);
  await average.fill('3600 s');
  await average.press('Enter');
  await expect(page.getByText(/\b[12] rows? written/)).toBeVisible();
  expect(readFileSync(file, 'utf8')).toContain('ADC2');
  await expect(page.getByRole('dialog')).toHaveCount(0);

  await button(page, 'Trigger').click();
  await field(dialog(page), 'Channel').selectOption({ index: 0 });
  await refused(field(dialog(page), 'Level'), 'x', button(dialog(page), 'Arm'));
  await expect(page.getByText('Waiting for the trigger')).toHaveCount(0);
});

test('a preset waits for a number, and 5.000 pulses in German are five thousand', async ({
  bench,
  studio: { page },
}) => {
  const board = await connected(bench, page, 'INCR3');
  await button(group(page, 'Axis 1'), 'Preset…').click();
  await enter(dialog(page), 'Value', '5');
  await refused(field(dialog(page), 'Value'), '5x', button(dialog(page), 'Load'));
  await button(dialog(page), 'Cancel').click();
  expect(board.sent('G')).toEqual([]);

  await request(page, 'setPreferences', { language: 'de' });
  const setUp = page.getByRole('button', { name: /Achse 1 einrichten/ });
  await setUp.click();
  await expect(field(dialog(page), 'Name')).toBeFocused();
  const pulses = dialog(page).locator('input[data-numeric]').first();
  await refused(pulses, '5,000', dialog(page).locator('.dialog-actions button').last());
  await pulses.fill('5.000');
  await pulses.press('Enter');
  await expect(page.getByRole('dialog')).toHaveCount(0);
  await expect(page.locator('.draft-bar')).not.toHaveAttribute('data-changed');
  await setUp.click();
  await expect(pulses).toHaveValue('5000');
});

test('Fire never fires the old duration', async ({ bench, studio: { page } }) => {
  const board = await connected(bench, page, 'PWMIO18');
  const duration = field(page, 'B4 Value');
  await enter(page, 'B4 Value', '1');
  await expect.poll(() => board.chip.ram.status[4]).toBe(10);
  for (const name of ['Fire B4', 'Apply', 'Save to EEPROM…', 'Add board'])
    await refused(duration, '30', button(page, name));
  await page.keyboard.press('Control+s');
  await expect(duration).toBeFocused();
  await expect(page.getByRole('dialog')).toHaveCount(0);
  expect(board.chip.fired).toEqual({});

  const durationsFired = [];
  board.sim.onRequest = () => void (board.chip.fired.B4 || (durationsFired[0] = board.chip.ram.status[4]));
  await duration.fill('2 s');
  await button(page, 'Fire B4').click();
  await expect.poll(() => board.chip.fired).toEqual({ B4: 1 });
  expect(durationsFired).toEqual([20]);
});
