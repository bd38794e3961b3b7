import { readFileSync } from 'node:fs';
import { openInChromium } from '../support/chromium';
import { findCutText } from '../support/cut-text';
import { serve } from '../support/serving';
import { button, connect, dialog, expect, field, test } from '../support/ui';

async function cutOnPhone(page) {
  await page.setViewportSize({ width: 360, height: 740 });
  return findCutText(page);
}

test('a browser uploads a profile, and downloads what it exports and records', async ({ bench }) => {
  const { address } = await bench.tcpBoard('PWMIO18');
  const server = await serve(bench);
  const { page, problems } = await openInChromium(bench, server.url.href);
  const downloadedBy = async (control) => {
    const [file] = await Promise.all([page.waitForEvent('download'), control.click()]);
    return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) };
  };
  await connect(page, address);
  await expect(page.locator('.legend')).toContainText('ADC0');

  await page.keyboard.press('Control+o');
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    button(dialog(page), 'Upload from this device…').click(),
  ]);
  const channels = { B2: { mode: 'pwm', value: 30.6, name: 'Fan' } };
  await chooser.setFiles(bench.write('fan.json', { version: 1, firmware: 'PWMIO18', channels }));
  await button(dialog(page), 'Apply').click();
  await expect(field(page, 'B2 Name')).toHaveValue('Fan');
  await button(page, 'Record').click();
  await expect(page.locator('.sidebar')).toContainText(/\d\d samples/);

  await page.keyboard.press('Control+e');
  const charted = await downloadedBy(button(dialog(page), 'Export…'));
  expect(charted.name).toBe('History.csv');
  expect(`${charted.bytes}`).toMatch(/^time,B0[^,]*,ADC0[^,]*,ADC1[^,]*\n/);
  await page.keyboard.press('Control+e');
  await field(dialog(page), 'B2 Fan [%]').check();
  await field(dialog(page), 'Form').selectOption('german');
  const chosen = await downloadedBy(button(dialog(page), 'Export…'));
  expect(chosen.name).toBe('History_2.csv');
  expect(`${chosen.bytes}`).toMatch(/Sekunden;B0[^;]*;B2 Fan \[%\];[^]*;30,6;/);

  expect((await downloadedBy(button(page, 'Save as PNG…'))).bytes.toString('latin1', 1, 4)).toBe('PNG');
  await page.keyboard.press('Control+s');
  const profile = await downloadedBy(button(dialog(page), 'Save'));
  expect(JSON.parse(`${profile.bytes}`).channels.B2.name).toBe('Fan');

  await button(page, 'Recordings').click();
  await expect(page.getByRole('region', { name: 'Downloads' })).toContainText('History_2.csv');
  const running = await downloadedBy(page.getByRole('link', { name: '.sqlite' }));
  expect((await bench.upio('export', bench.write('got.sqlite', running.bytes), 'got.csv')).stderr).toMatch(
    /^[1-9][\d,]* rows written/,
  );
  expect(await cutOnPhone(page)).toEqual([]);

  await page.close();
  const inGerman = { locale: 'de-DE', colorScheme: 'dark' };
  const { page: german } = await openInChromium(bench, server.url, inGerman);
  await expect(german.locator('.legend')).toContainText('ADC0');
  await german.keyboard.press('Control+e');
  await expect(field(dialog(german), 'Kanäle')).toHaveValue('chosen');
  await expect(field(dialog(german), 'B2 Fan [%]')).toBeChecked();
  await field(dialog(german), 'Werte').selectOption('other');
  expect(await cutOnPhone(german)).toEqual([]);
  expect(problems).toEqual([]);
});
