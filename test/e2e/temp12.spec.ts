import { existsSync, readFileSync } from 'node:fs';
import {
  apply,
  button,
  chooseFromMenu,
  connect,
  dialog,
  enter,
  expect,
  field,
  group,
  test,
} from '../support/ui';

async function connected(bench, page) {
  const board = await bench.ptyBoard('TEMP12');
  await connect(page, board.device);
  await field(page, 'Poll rate').selectOption('20');
  return board;
}

test("the datasheet's two scaling examples, with the editor's help", async ({
  bench,
  studio: { page, pickNext },
}) => {
  const { chip } = await connected(bench, page);
  chip.channels[0].celsius = 20;
  chip.channels[10].volts = 5;
  await button(page, 'Set up B0').click();
  const editor = dialog(page);
  await expect(editor).toContainText('These settings run on this PC, not on the board');
  await expect(field(editor, 'Role').locator('option[value=adc]')).toHaveCount(0);
  await field(editor, 'Role').selectOption('input');
  await expect(editor).toContainText('The board sends "20.0°C" here, which does not fit');
  await field(editor, 'Role').selectOption('ds18b20');
  await enter(editor, 'Name', '<b>=1+1');
  await enter(editor, 'HIGH limit', '130');
  await expect(editor).toContainText("outside the sensor's range, -55 to 125");
  await enter(editor, 'HIGH limit', '30');
  await enter(editor, 'LOW limit', '40');
  await expect(editor).toContainText('The LOW limit is above the HIGH limit');
  await enter(editor, 'LOW limit', '');
  await enter(editor, 'Factor', '0');
  await expect(editor).toContainText('A factor of 0');
  await enter(editor, 'Factor', '1,8');
  await enter(editor, 'Offset', '32');
  await button(editor, 'Convert limits').click();
  await enter(editor, 'Unit', '°F');
  await button(dialog(page), 'Keep the numbers').click();
  await expect(editor).toContainText('Board reports 20.0 °C, shown as 68 °F');
  await expect(field(editor, 'HIGH limit')).toHaveValue('86');

  await field(editor, 'Channel').selectOption('C4');
  await field(editor, 'Role').selectOption('adc');
  await field(editor, 'Sensor').selectOption('Volts to %');
  await expect(field(editor, 'Factor')).toHaveValue('20');
  await field(editor, 'Channel').selectOption('B1');
  await field(editor, 'Sensor').selectOption('Two-point calibration');
  for (const [label, text] of [
    ['1: board reports', '0.5'],
    ['1: true value', '0'],
    ['2: board reports', '80.5'],
    ['2: true value', '100'],
  ])
    await enter(editor, `Point ${label}`, text);
  await expect(field(editor, 'Offset')).toHaveValue('-0.625');
  await apply(page, undefined, editor);
  await expect(group(page, 'B0')).toContainText('<b>=1+168.0 °F');
  await expect(group(page, 'C4')).toContainText('100.0 %');
  await expect(page.getByText('EEPROM')).toHaveCount(0);

  await pickNext(bench.path('sheet.html'));
  await chooseFromMenu(page, 'Tools', 'Export setup sheet');
  await expect.poll(() => existsSync(bench.path('sheet.html'))).toBe(true);
  expect(readFileSync(bench.path('sheet.html'), 'utf8')).toContain(
    '<td>&lt;b&gt;=1+1</td><td></td><td>°F</td><td>1.8</td><td>32</td><td></td><td>86</td>',
  );
  chip.channels[1] = { role: 'text', name: '\x01\x02\x06', text: '293\x05' };
  await chooseFromMenu(page, 'Tools', 'LCD preview');
  await expect(dialog(page)).toContainText(/KESSEL +20\.0°Cµ°€ +293°K/);
});

test('a temperature that wavers around a limit switches the fan exactly once', async ({
  bench,
  studio: { app, page, questionOnQuit },
}) => {
  const { chip, sim } = await connected(bench, page);
  await app.evaluate(({ Notification }) => {
    globalThis.notified = [];
    Notification.prototype.show = function () {
      globalThis.notified.push(this.body);
    };
  });
  chip.channels[0].celsius = 24;
  await button(page, 'Set up B0').click();
  await field(dialog(page), 'Role').selectOption('ds18b20');
  await enter(dialog(page), 'HIGH limit', '25');
  await field(dialog(page), 'Channel').selectOption('B5');
  await field(dialog(page), 'Role').selectOption('alarm');
  await dialog(page).getByLabel('B0 HIGH').check();
  await apply(page, 'Becomes an output: B5', dialog(page));

  const wavering = [24.9, 25.1, 25, 25.1, 24.9, 25.2, 25, 24.9, 25.1, 24.9, 25.3, 24.9, 25, 24.9].flatMap(
    (celsius) => [celsius, celsius, celsius],
  );
  const fan = [];
  sim.onRequest = () => {
    fan.push(Number(chip.channels[5].isOn));
    chip.channels[0].celsius = wavering.shift() ?? 25;
  };
  await expect.poll(() => wavering.length).toBe(0);
  expect(fan.join('')).toMatch(/^0{15,}1+$/);
  await expect(group(page, 'B0')).toContainText('▲ HIGH');
  await expect(group(page, 'B5')).toContainText('ON');
  expect(await app.evaluate(() => globalThis.notified)).toEqual(['B0 KESSEL is HIGH.']);
  expect(await questionOnQuit()).toContain('alarm outputs of TEMP12 are driven by this app');
  await button(page, 'Alarms (1)').click();
  await expect(dialog(page)).toContainText('still active');
  await button(dialog(page), 'Acknowledge').click();
  await expect(dialog(page)).toContainText('acknowledged');
  await button(dialog(page), 'Comment').click();
  await page.getByRole('textbox', { name: 'Comment' }).fill('<b>Burner</b> test');
  await page.keyboard.press('Enter');
  await expect(dialog(page)).toContainText('<b>Burner</b> test');
  await button(dialog(page), 'Silence').click();
  await page.getByRole('dialog', { name: 'Silence' }).getByLabel('For').selectOption('4 hours');
  await page.keyboard.press('Enter');
  await button(page, 'End the silence').click();
  await expect(dialog(page)).not.toContainText('silenced until');
});

test('a switch shows what the board confirmed', async ({ bench, studio: { page } }) => {
  const { chip } = await connected(bench, page);
  chip.channels[3].volts = 0;
  await field(page, 'Switch B4').press('Space');
  await expect(field(page, 'Switch B4')).toBeChecked();
  await field(page, 'Switch B3').press('Space');
  await expect(page.getByText('B3 did not follow, so it is not a digital output on the board')).toBeVisible();
  await expect(field(page, 'Switch B3')).not.toBeChecked();
});
