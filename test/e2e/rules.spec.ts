import { expectNothingCut } from '../support/cut-text';
import { pinLevelsOf } from '../support/pin-log';
import { apply, button, connect, dialog, enter, expect, field, group, request, test } from '../support/ui';

const HOUR_MS = 3_600_000;
const clockIn = (hours) => new Date(Date.now() + hours * HOUR_MS).toTimeString().slice(0, 5);
const summary = (page) => dialog(page).locator('.rule-summary');
const rowOf = (page, pin) => page.locator(`.panel [aria-label="${pin}"]:is(tr, [role=group])`);
const inForce = async (page) => (await request(page, 'readProfile', { board: 'b1' })).value;
const journal = async (page) => (await request(page, 'readAlarms')).value;

async function setUp(page, pin, control) {
  await button(page, `Set up ${pin}`).click();
  await field(dialog(page), 'Controlled by').selectOption(control);
}

async function setWindow(page, number, from, to) {
  const period = group(dialog(page), `Time window ${number}`);
  await enter(period, 'From', from);
  await enter(period, 'To', to);
}

test('a light goes on at 06:00, and at once in a time window that is open now', async ({
  bench,
  studio: { page },
}) => {
  const { chip, device } = await bench.ptyBoard('GPIO18');
  await connect(page, device);
  await enter(page, 'B1 Name', 'Light');
  await field(page, 'B1 Mode').selectOption('output');
  await setUp(page, 'B1', 'timer');
  await enter(dialog(page), 'From', '25:00');
  await expect(dialog(page)).toContainText('"25:00" is no time of day');
  await setWindow(page, 1, '6', '6');
  await expect(dialog(page).getByRole('alert')).toHaveCount(1);
  await setWindow(page, 1, '6', '7.30');
  // Only on the day after tomorrow, so that it is off whenever this test runs.
  const day = new Date(Date.now() + 48 * HOUR_MS).toLocaleDateString('en', { weekday: 'short' });
  for (const box of await group(page, 'Time window 1').getByRole('checkbox').all()) await box.uncheck();
  await field(dialog(page), day).check();
  await expect(summary(page)).toHaveText(`B1 Light is on ${day} from 06:00 to 07:30.`);
  await expect(dialog(page)).toContainText(`Now outside these times, until ${day} 06:00.`);
  await field(dialog(page), 'Controlled by').selectOption('hand');
  await field(dialog(page), 'Controlled by').selectOption('timer');
  await field(dialog(page), 'Outputs after a reconnect').selectOption('restore');
  await apply(page, `B1 Light · Times–${day} from 06:00 to 07:30`, dialog(page));
  await expect(rowOf(page, 'B1').locator('.output-reason')).toContainText('06:00');
  await expect(field(page, 'Switch B1')).toHaveCount(0);
  expect(chip.driven('B1')).toBe(0);
  expect(await inForce(page)).toMatchObject({
    channels: { B1: { schedule: [{ days: [day.toLowerCase()], from: '06:00', to: '07:30' }] } },
    onDisconnect: { B1: 0 },
  });

  await setUp(page, 'B1', 'thermostat');
  await field(dialog(page), 'Only at certain times').check();
  await expect(summary(page)).toContainText(`It may be on only ${day} from 06:00 to 07:30.`);
  await field(dialog(page), 'Controlled by').selectOption('timer');
  await expect(page.locator('.draft-bar')).toContainText('No draft');
  await button(dialog(page), 'Add a time window').click();
  await setWindow(page, 2, clockIn(-2), clockIn(2));
  await expect(dialog(page)).toContainText('Now within these times');
  await expectNothingCut(page, '[role=dialog]');
  await apply(page, undefined, dialog(page));
  await expect.poll(() => chip.driven('B1')).toBe(1);

  await setUp(page, 'B1', 'hand');
  await apply(page, undefined, dialog(page));
  await expect.poll(() => chip.driven('B1')).toBe(0);
  await expect(field(page, 'Switch B1')).toBeEnabled();
});

test('a heater cycles without an alarm, and is tuned and overridden on its tile', async ({
  bench,
  studio: { page },
}) => {
  const { chip, device } = await bench.ptyBoard('TEMP12');
  const expectOn = (isOn) => expect.poll(() => Boolean(chip.channels[5].isOn)).toBe(isOn);
  const feed = async (celsius) => {
    chip.channels[0].celsius = celsius;
    await expect(group(page, 'B0').locator('.reading')).toContainText(celsius.toFixed(1));
  };
  const tile = group(page, 'B5');
  await connect(page, device);
  await field(page, 'Poll rate').selectOption('20');
  await feed(21);
  await setUp(page, 'B5', 'alarms');
  await expect(field(dialog(page), 'Role')).toHaveValue('alarm');
  await field(dialog(page), 'Controlled by').selectOption('thermostat');
  await expect(field(dialog(page), 'Role')).toHaveValue('output');
  await enter(dialog(page), 'On at', '25');
  await expect(summary(page)).toContainText('cools');
  await enter(dialog(page), 'On at', '18');
  await expect(summary(page)).toHaveText(
    'B5 LUEFT heats: it goes on when B0 KESSEL falls to 18 °C, and off when it rises to 20 °C.',
  );
  await expect(field(dialog(page), 'While a reading is missing')).toHaveValue('off');
  await expect(field(dialog(page), 'On disconnecting')).toHaveValue('off');
  await apply(page, 'B5 · Thermostat–Heats by B0', dialog(page));
  await expect(field(page, 'Switch B5')).toHaveCount(0);
  for (const [celsius, isOn] of [
    [17.5, true],
    [19, true],
    [20.5, false],
    [19, false],
  ]) {
    await feed(celsius);
    await expectOn(isOn);
  }

  await button(page, 'Set up B1').click();
  await enter(dialog(page), 'Name', 'Only a draft');
  await button(dialog(page), 'Keep as draft').click();
  await enter(tile, 'B5 On at', '22');
  await expect(tile).toContainText('"On at" must stay below "Off at"');
  await page.keyboard.press('Escape');
  await enter(tile, 'B5 Off at', '24');
  await expect.poll(async () => (await inForce(page)).channels.B5.thermostat.offAt).toBe(24);
  await enter(tile, 'B5 On at', '22');
  await expectOn(true);
  expect((await inForce(page)).channels).toMatchObject({
    B1: { name: '' },
    B5: { thermostat: { onAt: 22, offAt: 24 } },
  });
  await expect(page.locator('.draft-bar')).not.toContainText('No draft');

  await button(tile, 'Off').click();
  await field(dialog(page), 'For').selectOption('30 minutes');
  await button(dialog(page), 'Switch off').click();
  await expectOn(false);
  await expect(button(tile, 'Off')).toHaveAttribute('aria-pressed', 'true');
  await expect(tile.locator('.output-reason')).toContainText(/(29|30) min/);
  await expectNothingCut(page, '.panel');
  await button(tile, 'Auto').click();
  await expectOn(true);
  expect(await journal(page)).toEqual([]);

  await button(page, 'Set up B5').click();
  await enter(dialog(page), 'Off at', '26');
  await button(dialog(page), 'Keep as draft').click();
  await enter(tile, 'B5 On at', '23');
  await expect(tile).toContainText('Not applied yet');
  expect((await inForce(page)).channels.B5.thermostat).toEqual({ sensor: 'B0', onAt: 22, offAt: 24 });
});

test('a PWMIO18 thermostat on a formula is tuned in its row, and overridden at the right level', async ({
  bench,
  studio: { page },
}) => {
  const { chip, device } = await bench.ptyBoard('PWMIO18');
  const expectLevel = (level) => expect.poll(() => pinLevelsOf(chip).B0).toBe(level);
  chip.terminals.volts = { C0: 0.5 };
  await connect(page, device);
  const profile = { version: 1, firmware: 'PWMIO18', channels: { F1: { formula: 'ADC0', high: 4.5 } } };
  expect(await request(page, 'apply', { board: 'b1', profile })).toMatchObject({ ok: true });
  await setUp(page, 'B0', 'alarms');
  await dialog(page).getByRole('checkbox', { name: 'F1 HIGH' }).check();
  await expect(summary(page)).toContainText('is on while F1 is HIGH.');
  await field(dialog(page), 'Controlled by').selectOption('thermostat');
  await field(dialog(page), 'Sensor').selectOption('F1');
  await enter(dialog(page), 'On at', '3');
  await enter(dialog(page), 'Off at', '1');
  await dialog(page).getByLabel('Active low').check();
  await field(dialog(page), 'Outputs after a reconnect').selectOption('restore');
  await apply(page, undefined, dialog(page));
  await expectLevel('high');
  chip.terminals.volts = { C0: 2 };
  await enter(page, 'B0 On at', '1.5');
  await expectLevel('low');
  await button(rowOf(page, 'B0'), 'Off').click();
  await button(dialog(page), 'Switch off').click();
  await expectLevel('high');
  await expectNothingCut(page, '.panel');
});

test('an output set by hand goes off after its longest time, until that is acknowledged', async ({
  bench,
  studio: { page },
}) => {
  const { chip, device } = await bench.ptyBoard('INCR3');
  const row = rowOf(page, 'D4');
  await connect(page, device);
  await field(page, 'D4 Mode').selectOption('output');
  await button(page, 'Set up D4').click();
  await enter(dialog(page), 'Longest time on', '1');
  await expect(summary(page)).toContainText('D4 is switched by hand. After 1 s on, it goes off');
  await apply(page, 'D4 · Longest time on–1 s', dialog(page));
  await field(page, 'Switch D4').press('Space');
  await expect(row.locator('.output-reason')).toHaveAttribute('data-kind', 'error');
  await expect.poll(() => pinLevelsOf(chip).D4).toBe('low');
  await button(row, 'Acknowledge').press('Enter');
  await expect(button(row, 'Acknowledge')).toHaveCount(0);
  await expect(row).toBeFocused();
  expect(await journal(page)).toMatchObject([{ channel: 'D4', side: 'overtime', acknowledged: true }]);
});
