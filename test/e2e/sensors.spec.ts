import { readFileSync } from 'node:fs';
import { apply, button, connect, dialog, enter, expect, field, group, request, test } from '../support/ui';

const profileOf = async (page) => (await request(page, 'readProfile', { board: 'b1' })).value;
const setUp = async (page, firmware, rest) =>
  expect(
    await request(page, 'apply', { board: 'b1', profile: { version: 1, firmware, ...rest } }),
  ).toMatchObject({ ok: true });
const live = (page) => dialog(page).locator('.sensor-live');
/** The middle of a divider on 5 V, with 10 kΩ to Vcc. */
const across = (ohms) => (5 * ohms) / (ohms + 10_000);

test('an NTC is set up, and is missing while it is open, also in an export', async ({
  bench,
  studio: { page },
}) => {
  const { chip, device } = await bench.ptyBoard('GPIO18');
  chip.terminals.volts = { C1: across(3605) };
  await connect(page, device);
  await button(page, 'Set up ADC1').click();
  const editor = dialog(page);
  await field(editor, 'Sensor').selectOption('NTC thermistor');
  await expect(editor.getByRole('img', { name: /Wiring at C1: NTC.*to ground/ })).toBeVisible();
  await expect(editor.getByRole('img', { name: /^Curve from/ })).toBeVisible();
  await field(editor, 'Curve from').selectOption('Three points');
  await enter(editor, 'Resistance 1', '3255');
  await expect(editor).toContainText('a resistance that falls as they rise');
  await enter(editor, 'Resistance 1', '32554');
  await enter(editor, 'Resistance 3', '1070');
  await expect(live(page)).toContainText(/1\.325 V.*3605 Ω.*50\.0 °C.*0\.13 °C/);
  await apply(page, undefined, editor);
  await expect(group(page, 'ADC1')).toContainText(/50\.0 °C.*1\.325 V/);

  await request(page, 'startRecording');
  await button(page, 'Set up ADC1').click();
  await expect(live(page)).toContainText('50.0 °C');
  chip.terminals.volts = { C1: 5 };
  await expect(live(page)).toContainText('5.000 V');
  await expect(editor).toContainText('the circuit is open');
  const { value: file } = await request(page, 'stopRecording');
  expect(await bench.upio('export', file, bench.path('ntc.csv'))).toMatchObject({ code: 0 });
  const [head, ...rows] = readFileSync(bench.path('ntc.csv'), 'utf8')
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  const column = head.findIndex((name) => name.includes('ADC1'));
  expect([...new Set(rows.map((row) => row[column]))]).toEqual(['50', '']);

  await field(editor, 'Sensor').selectOption('As reported');
  await apply(page, undefined, editor);
  await expect(group(page, 'ADC1')).toContainText('5.000 V');
});

test('a broken 4-20 mA loop raises an alarm', async ({ bench, studio: { page } }) => {
  const { chip, device } = await bench.ptyBoard('PWMIO18');
  chip.terminals.volts = { C0: 0.012 * 220 };
  await connect(page, device);
  await button(page, 'Names and limits…').click();
  await button(dialog(page), 'Sensor and calibration of ADC0').click();
  const editor = dialog(page);
  await field(editor, 'Sensor').selectOption('4–20 mA loop');
  await enter(editor, 'Unit', 'bar');
  await enter(editor, 'Value at 20 mA', '10');
  await enter(editor, 'Shunt', '470');
  await expect(editor).toContainText('the ADC ends at 10.6 mA');
  await enter(editor, 'Shunt', '220');
  await expect(live(page)).toContainText(/12\.00 mA.*5\.00 bar/);
  await apply(page, undefined, editor);
  await expect(group(page, 'ADC0')).toContainText('5.00 bar');
  await page.keyboard.press('Escape');
  chip.terminals.volts = { C0: 0 };
  await button(page, 'Alarms (1)').click();
  await expect(dialog(page)).toContainText(/ADC0.*No reading.*still active/);
});

test('TEMP12 takes a pasted table, and only whole calibrations, with no further button', async ({
  bench,
  studio: { app, page },
}) => {
  const { chip, device } = await bench.ptyBoard('TEMP12');
  chip.channels[1].celsius = 40.5;
  chip.channels[10].volts = 2;
  await connect(page, device);
  await button(page, 'Set up C4').click();
  const editor = dialog(page);
  await field(editor, 'Role').selectOption('adc');
  await field(editor, 'Sensor').selectOption('Table of points');
  await field(editor, 'Volts and value').fill('0 0\n1 1o');
  await button(editor, 'Apply').click();
  await expect(editor.getByRole('alert')).toContainText('Line 2');
  await app.evaluate(({ clipboard }) => clipboard.writeText('Volts\tLitres\r\n0\t0\r\n1\t100\r\n3\t500\r\n'));
  await field(editor, 'Volts and value').press('ControlOrMeta+a');
  await field(editor, 'Volts and value').press('ControlOrMeta+v');
  await expect(live(page)).toContainText('Result300');
  await enter(editor, 'Unit', 'l');

  await field(editor, 'Channel').selectOption('B1');
  await field(editor, 'Sensor').selectOption('Two-point calibration');
  await enter(editor, 'Point 1: board reports', '0.5');
  await enter(editor, 'Point 1: true value', '0');
  await enter(editor, 'Point 2: board reports', '80.5');
  await button(editor, 'Apply').click();
  await expect(editor).toContainText('A calibration needs all four numbers');
  await field(editor, 'Point 2: true value').fill('0');
  await page.keyboard.press('Enter');
  await expect(editor).toContainText('The two points must differ');
  await field(editor, 'Point 2: true value').fill('100');
  await page.keyboard.press('Enter');
  await expect(group(page, 'B1')).toContainText('50.0 °C');
  await expect(group(page, 'C4')).toContainText('300 l');
});

test('°F typed over °C converts the reading and its thermostat, and back', async ({
  bench,
  studio: { page },
}) => {
  const { chip, device } = await bench.ptyBoard('TEMP12');
  chip.channels[0].celsius = 20;
  await connect(page, device);
  const thermostat = { sensor: 'B0', onAt: 10, offAt: 15 };
  await setUp(page, 'TEMP12', { channels: { B4: { role: 'output', thermostat } } });
  await button(page, 'Set up B0').click();
  await enter(dialog(page), 'Unit', '°F');
  await expect(dialog(page)).toContainText('B4 goes on at 50 °F and off at 59 °F');
  await apply(page, undefined, dialog(page));
  await expect(group(page, 'B0')).toContainText('68.0 °F');

  await button(page, 'Set up B0').click();
  await enter(dialog(page), 'HIGH limit', '86');
  await enter(dialog(page), 'Unit', '');
  await button(dialog(page), 'Convert limits').click();
  await apply(page, undefined, dialog(page));
  expect((await profileOf(page)).channels).toMatchObject({
    B0: { factor: 1, offset: 0, high: 30 },
    B4: { thermostat },
  });
});

test('inches typed over millimetres convert an INCR3 axis and its limits', async ({
  bench,
  studio: { page },
}) => {
  await connect(page, (await bench.ptyBoard('INCR3')).device);
  await setUp(page, 'INCR3', {
    counters: { 1: { unit: 'mm', travelPerPulse: 0.254 } },
    channels: { DIST1: { high: 254_000, hysteresis: 2.54 } },
  });
  await button(page, 'Set up Axis 1').click();
  await enter(dialog(page), 'Unit', 'km');
  await expect(dialog(page).getByRole('alert')).toContainText('0.000000254 km a pulse');
  await enter(dialog(page), 'Unit', 'in');
  await apply(page, undefined, dialog(page));
  expect(await profileOf(page)).toMatchObject({
    counters: { 1: { unit: 'in', travelPerPulse: 0.01 } },
    channels: { DIST1: { high: 10_000, hysteresis: 0.1 } },
  });
});
