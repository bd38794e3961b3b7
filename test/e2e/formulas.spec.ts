import { apply, button, connect, dialog, enter, expect, field, group, test } from '../support/ui';

const result = (page) => dialog(page).locator('.formula-result');
const reading = (page, id) => group(page, id).locator('.reading');
const legend = (page) => page.locator('.legend');

async function addFormula(page, formula) {
  await button(page, 'Add formula').click();
  await enter(dialog(page), 'Formula', formula);
  await apply(page, undefined, dialog(page));
}

test('door openings are counted, and are a channel like any other', async ({ bench, studio: { page } }) => {
  const { chip, device } = await bench.ptyBoard('GPIO18');
  chip.terminals.volts = { D2: 0 };
  await connect(page, device);
  await expect(group(page, 'Formulas')).toHaveCount(0);
  await button(page, 'Add formula').click();
  await button(dialog(page), 'Count').click();
  await field(dialog(page), 'Channel').selectOption('D2');
  await expect(field(dialog(page), 'Formula')).toHaveValue('count(D2)');
  await expect(dialog(page)).toContainText(/a pulse or a pause shorter than \d+ ms can be missed/);
  await enter(dialog(page), 'Name', 'Door');
  await enter(dialog(page), 'HIGH limit', '2.5');
  const openAndShut = async () => {
    for (const [volts, level] of [
      [5, 'ON'],
      [0, 'OFF'],
    ]) {
      chip.terminals.volts = { D2: volts };
      await expect(page.locator('.pin-row[aria-label=D2] .lamp')).toHaveText(level);
    }
  };
  await openAndShut();
  await expect(result(page)).toContainText('Result: 1');
  await apply(page, undefined, dialog(page));
  await expect(reading(page, 'F1')).toHaveText('0');
  for (let openings = 0; openings < 3; openings++) await openAndShut();
  await expect(reading(page, 'F1')).toHaveText('3');
  await expect(group(page, 'F1')).toContainText('▲ HIGH');
  await expect(legend(page)).toContainText('F1 Door');

  await button(page, 'Names and limits…').click();
  await expect(dialog(page).locator('[data-id=F1] [data-cell=live]')).toHaveText('3');
  await enter(dialog(page), 'F1 HIGH limit', '10');
  await apply(page, undefined, dialog(page));
  await expect(group(page, 'F1')).not.toContainText('▲ HIGH');
  await expect(reading(page, 'F1')).toHaveText('3');
  await page.locator('.chart').getByRole('button', { name: 'Export' }).click();
  await field(dialog(page), 'Channels').selectOption('chosen');
  await expect(field(dialog(page), 'F1 Door')).toBeVisible();
});

test("a pump's hours are summed, and set to its meter's reading", async ({ bench, studio: { page } }) => {
  const { chip, device } = await bench.ptyBoard('INCR3');
  chip.terminals.volts = { D3: 5 };
  await connect(page, device);
  await button(page, 'Add formula').click();
  await button(dialog(page), 'Run hours').click();
  await field(dialog(page), 'Channel').selectOption('D3');
  await apply(page, undefined, dialog(page));
  await expect(reading(page, 'F1')).toHaveText(/^0\.00\d h$/);

  const setTo = async (id, value, answer) => {
    await button(page, `Set ${id} to a meter's reading`).click();
    await enter(dialog(page), "Meter's reading", value);
    await button(dialog(page), 'Set').click();
    await expect(dialog(page)).toContainText(new RegExp(`Overwrite .* with ${value}`));
    await button(dialog(page), answer).click();
  };
  await setTo('F1', '99', 'Cancel');
  await button(dialog(page), 'Cancel').click();
  await expect(reading(page, 'F1')).toHaveText(/^0\.00\d h$/);
  // Just short of the next digit, which only a sum that goes on reaches.
  await setTo('F1', '1234.5004', 'Overwrite');
  await expect(reading(page, 'F1')).toHaveText(/^1234\.50[1-9] h$/);
  await setTo('TRAVEL1', '7550000', 'Overwrite');
  // The simulated encoder moves to and fro by some thousand counts.
  await expect(group(page, 'Axis 1')).toContainText(/Total travel75\d{5}Speed/);
});

test('a mistake is pointed at, and a formula in use is not removed unasked', async ({ studio: { page } }) => {
  await connect(page, 'sim://PWMIO18');
  await addFormula(page, '20 + 1');
  await button(page, 'Add formula').click();
  await field(dialog(page), 'Formula').fill('F1 * ADC9 + 1');
  await expect(dialog(page).getByRole('alert')).toContainText('ADC9');
  await expect(dialog(page).locator('mark')).toHaveText('ADC9');
  await button(dialog(page), 'Apply').click();
  await expect(dialog(page)).toContainText('At character 6');
  await expect(button(dialog(page), 'Apply')).toBeDisabled();
  await button(dialog(page), 'Cancel').click();
  await field(dialog(page), 'Formula').fill('F1 * 2');
  await expect(result(page)).toHaveText('Result: 42');
  await apply(page, undefined, dialog(page));
  await expect(reading(page, 'F2')).toHaveText('42');

  await button(page, 'Set up F1').click();
  await button(dialog(page), 'Remove formula').click();
  await expect(dialog(page)).toContainText('F1 is used by: F2.');
  await button(dialog(page), 'Remove anyway').click();
  await button(page, 'Set up F2').click();
  await expect(dialog(page).getByRole('alert')).toContainText('F1 has no formula');
  await enter(dialog(page), 'Formula', '7');
  await apply(page, undefined, dialog(page));
  await expect(group(page, 'F1')).toHaveCount(0);
  await expect(reading(page, 'F2')).toHaveText('7');
  await expect(legend(page)).not.toContainText('F1');
});

test('a new formula joins a chart that the user has arranged', async ({ studio: { page } }) => {
  await connect(page, 'sim://TEMP12');
  await page.locator('.chart').getByRole('button', { name: 'Channels' }).click();
  await page.locator('.popup').getByRole('checkbox', { checked: true }).first().click();
  await page.keyboard.press('Escape');
  await button(page, 'Add formula').click();
  await button(dialog(page), 'Mean').click();
  await expect(field(dialog(page), 'Unit')).toHaveValue('°C');
  await apply(page, undefined, dialog(page));
  await expect(reading(page, 'F1')).toHaveText(/^\d+\.\d+ °C$/);
  await expect(legend(page)).toContainText('F1');
});
