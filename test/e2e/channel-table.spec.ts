import { apply, button, connect, dialog, enter, expect, field, group, test } from '../support/ui';

async function openTable(bench, page, firmware) {
  const board = await bench.ptyBoard(firmware);
  await connect(page, board.device);
  await button(page, 'Names and limits…').click();
  return board;
}

const paste = (cell, text) =>
  cell.evaluate((element, block) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', block);
    element.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }));
  }, text);

test('11 sensors are set up by keyboard', async ({ bench, studio: { page } }) => {
  await openTable(bench, page, 'TEMP12');
  const { keyboard } = page;
  await expect(dialog(page).locator('tbody tr')).toHaveCount(16);
  await field(page, 'B0 Name').focus();
  for (let sensor = 1; sensor <= 11; sensor++) {
    await keyboard.insertText(`Room ${sensor}`);
    await keyboard.press('Enter');
  }
  await keyboard.press('ArrowUp');
  await keyboard.press('ArrowLeft');
  for (let row = 0; row < 10; row++) await keyboard.press('Shift+ArrowUp');
  await keyboard.press('d');
  for (let column = 0; column < 5; column++) await keyboard.press('ArrowRight');
  await keyboard.type('7o\n');
  await expect(field(page, 'B0 HIGH limit')).toBeFocused();
  await keyboard.press('Backspace');
  await keyboard.type('0\n');
  await expect(field(page, 'C4 Role')).toHaveValue('ds18b20');
  await expect(field(page, 'C5 Role')).toHaveValue('auto');
  await apply(page, undefined, dialog(page));
  await expect(group(page, 'B0')).toContainText(/Room 1.*> 70 °C/);
  await expect(group(page, 'C4')).toContainText(/Room 11.*> 70/);
});

test('a block is pasted whole or not at all, and a new unit asks about the limits', async ({
  bench,
  studio: { page },
}) => {
  await openTable(bench, page, 'TEMP12');
  const high = field(page, 'B0 HIGH limit');
  await paste(high, '80\t5\r\n7o\t6\r\n');
  await expect(dialog(page)).toContainText('Nothing was pasted. B1 HIGH limit');
  await expect(high).toHaveValue('');
  await paste(high, '80 °C\t5\t1\r\n70\t6,5\t\r\n');
  await expect(field(page, 'B1 LOW limit')).toHaveValue('6.5');

  await enter(page, 'B0 Unit', '°F');
  await button(dialog(page), 'Cancel').click();
  await expect(field(page, 'B0 Unit')).toHaveValue('');
  await enter(page, 'B0 Unit', '°F');
  await button(dialog(page), 'Convert limits').click();
  await expect(high).toHaveValue('176');
  await expect(field(page, 'B0 Hysteresis')).toHaveValue('1.8');
  await enter(page, 'B1 Unit', 'K');
  await button(dialog(page), 'Clear limits').click();
  await expect(field(page, 'B1 HIGH limit')).toHaveValue('');
});

test('an ADC limit drives an active-low GPIO18 output', async ({ bench, studio: { page } }) => {
  const { chip, device } = await bench.ptyBoard('GPIO18');
  chip.terminals.volts = { C2: 1 };
  await connect(page, device);
  await field(page, 'B0 Mode').selectOption('output');
  await button(page, 'Names and limits…').click();
  await expect(dialog(page)).toContainText('run on this PC');
  await enter(page, 'ADC2 HIGH limit', '3');
  await field(dialog(page), 'Controlled by').selectOption('alarms');
  await dialog(page).getByRole('checkbox', { name: 'ADC2 HIGH' }).check();
  await dialog(page).getByLabel('Active low').check();
  await apply(page, 'Becomes an output: B0', dialog(page));
  await expect.poll(() => chip.driven('B0')).toBe(1);
  chip.terminals.volts = { C2: 4 };
  await expect.poll(() => chip.driven('B0')).toBe(0);
  await expect(group(page, 'ADC2')).toContainText(/▲ HIGH.*> 3 V/);
  chip.terminals.volts = { C2: 1 };
  await expect.poll(() => chip.driven('B0')).toBe(1);
});

test('a door gets its name and its own words, and reads the same everywhere', async ({
  bench,
  studio: { page },
}) => {
  const { chip } = await openTable(bench, page, 'GPIO18');
  chip.terminals.volts = { D2: 0 };
  await enter(dialog(page), 'D2 Name', 'Door');
  await button(dialog(page), 'Set up D2').click();
  await enter(dialog(page), 'Word for ON', 'Open');
  await enter(dialog(page), 'Word for OFF', ' Closed ');
  await field(dialog(page), 'Alarm when').selectOption({ label: 'Open' });
  await apply(page, undefined, dialog(page));
  await expect(field(page, 'D2 Alarm when').locator(':checked')).toHaveText('Open');
  await expect(dialog(page).locator('[data-id=D2] .lamp')).toHaveText('Closed');
  chip.terminals.volts = { D2: 5 };
  await page.keyboard.press('Escape');
  await expect(page.locator('.pin-row[aria-label=D2] .lamp')).toHaveText('Open');
  await expect(group(page, 'D2').getByRole('img', { name: 'D2 Door is Open.' })).toBeVisible();
});

test("a channel's dialog has the table's limits, in the table's order", async ({
  bench,
  studio: { page },
}) => {
  await openTable(bench, page, 'GPIO18');
  const labels = /limit|Hysteresis|Delay/;
  const inTable = await dialog(page).locator('thead th', { hasText: labels }).allTextContents();
  expect(inTable).toHaveLength(4);
  await button(dialog(page), 'Sensor and calibration of ADC2').click();
  await expect(dialog(page)).toContainText(new RegExp(inTable.join('.*')));
  await enter(dialog(page), 'HIGH limit', '3');
  await enter(dialog(page), 'Hysteresis', '0.2');
  await apply(page, undefined, dialog(page));
  await expect(field(page, 'ADC2 Hysteresis')).toHaveValue('0.2');
});

for (const [firmware, channel] of [
  ['PWMIO18', 'ADC0'],
  ['INCR3', 'POS1'],
]) {
  test(`${firmware} takes a limit on ${channel}`, async ({ bench, studio: { page } }) => {
    await openTable(bench, page, firmware);
    await enter(page, `${channel} LOW limit`, '4');
    await apply(page, undefined, dialog(page));
    await expect(page.locator('.panel')).toContainText('< 4');
  });
}
