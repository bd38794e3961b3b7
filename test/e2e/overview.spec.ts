import { expectNothingCut } from '../support/cut-text';
import { launch } from '../support/electron';
import { rememberBoards } from '../support/serving';
import { button, dialog, expect, field, group, request, test } from '../support/ui';

test('the overview shows chosen values, alarms, recording and a lost board', async ({ bench }) => {
  const plugged = await bench.ptyBoard('GPIO18');
  const profile = (firmware, channels = {}) => ({ version: 1, firmware, onReconnect: 'restore', channels });
  const thermostat = { sensor: 'ADC4', onAt: 8, offAt: 9 };
  const heater = { name: 'Heater', mode: 'output', activeLow: true, thermostat };
  rememberBoards(bench, [
    {
      id: 'a',
      address: 'sim://GPIO18',
      profile: profile('GPIO18', { ADC4: { name: 'Tank', high: -1 }, B1: heater }),
    },
    { id: 'b', address: plugged.device, profile: profile('GPIO18') },
    { id: 'c', address: 'sim://TEMP12', profile: profile('TEMP12') },
    { id: 'd', address: 'sim://INCR3', profile: profile('INCR3') },
  ]);
  const { page, problems } = await launch(bench);
  await page.keyboard.press('Control+B');
  const [first, second] = ['GPIO18', 'GPIO18 (2)'].map((name) =>
    page.getByRole('region', { name, exact: true }),
  );
  const summary = page.locator('.overview-summary');
  await expect(summary).toContainText(/4 of 4.*Open alarms: 1.*Not recording.*MQTT is off/);
  await expect(group(first, 'ADC4 Tank')).toContainText(/HIGH\d\.\d+ V/);
  await expect(group(first, 'B1 Heater')).toContainText(/ON.*Until ADC4 .*rises to 9/);
  await expect(first.getByRole('group')).toHaveCount(2);
  await button(page, 'Choose the values of GPIO18 (2)').click();
  await field(dialog(page), 'ADC0').uncheck();
  await field(dialog(page), 'B3').check();
  await button(dialog(page), 'Done').click();
  await request(page, 'startRecording');
  await request(page, 'setService', { service: 'continuous', changes: { isOn: true } });
  await expect(summary).toContainText(/Recording since.*Recording continuously/);

  await page.getByRole('link', { name: 'Full screen' }).click();
  await page.reload();
  await expect(page.getByRole('link', { name: 'Leave full screen' })).toBeVisible();
  await expect(group(second, 'B3')).toContainText(/ON|OFF/);
  await expect(group(second, 'ADC0')).toHaveCount(0);

  await plugged.unplug();
  await expect(second.getByRole('alert')).toContainText(/No connection.*Last values/);
  await expect(group(second, 'B3').locator('.reading')).toHaveCSS('text-decoration-line', 'line-through');
  await expect(group(first, 'ADC4 Tank').locator('.reading')).toHaveCSS('text-decoration-line', 'none');
  await page.keyboard.press('Escape');
  await request(page, 'setPreferences', { language: 'de', theme: 'dark' });
  await page.getByRole('link', { name: 'Vollbild' }).click();
  await expectNothingCut(page, '.full-screen');
  await page.setViewportSize({ width: 360, height: 740 });
  const sizes = await page
    .locator('.large-figure .reading')
    .evaluateAll((figures) => figures.map((figure) => parseFloat(getComputedStyle(figure).fontSize)));
  expect(Math.min(...sizes)).toBeGreaterThan(14);
  expect(problems).toEqual([]);
});
