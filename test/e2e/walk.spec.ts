import { existsSync, readFileSync } from 'node:fs';
import { openInChromium } from '../support/chromium';
import { findCutText } from '../support/cut-text';
import { serve } from '../support/serving';
import { button, dialog, enter, expect, field, group, openNewestRecording, test } from '../support/ui';

/** What a new user does first, in one go. The screenshots stay in test-results. */
async function walk(bench, page, { openSidebar, saveExport }) {
  const look = async (name) => {
    await page.screenshot({ path: test.info().outputPath(`${name}.png`) });
    expect.soft(await findCutText(page), name).toEqual([]);
  };
  const { chip, device } = await bench.ptyBoard('TEMP12');
  chip.channels[2].celsius = -18;
  await enter(page, 'Address', device);
  await expect(group(page, 'B2')).toContainText('-18.0 °C');

  await button(page, 'Names and limits…').click();
  await enter(page, 'B2 Name', 'Freezer');
  await enter(page, 'B2 HIGH limit', '-12 °C');
  await look('1-set-up');
  await button(dialog(page), 'Apply').click();
  await expect(group(page, 'B2')).toContainText('> -12 °C');

  await openSidebar();
  await button(page, 'Record').click();
  await expect(page.locator('.sidebar')).toContainText(/[2-9] samples/);
  await page.locator('.board-entry').click();
  chip.channels[2].celsius = -5;
  await expect(group(page, 'B2')).toContainText('HIGH');
  await look('2-alarm');

  await page
    .locator('.legend')
    .getByRole('button', { name: /Freezer/ })
    .first()
    .scrollIntoViewIfNeeded();
  await expect(page.locator('.legend')).toContainText('-5.0 °C');
  await look('3-chart');

  await openSidebar();
  await page.getByRole('button', { name: /^Stop/ }).click();
  await openNewestRecording(page);
  await expect(page.locator('.legend')).toContainText('Freezer');
  await look('4-recording');

  await button(page, 'Export CSV…').click();
  await expect(dialog(page)).toContainText('Freezer');
  await field(dialog(page), 'Form').selectOption('german');
  await look('5-export');
  const csv = await saveExport(() => button(dialog(page), 'Export…').click());
  expect(csv).toMatch(/Freezer[^]*;-18;[^]*;-5;/);
}

test('set-up, alarm, chart, record and export in Electron', async ({ bench, studio: { page, pickNext } }) => {
  const file = bench.path('freezer.csv');
  await walk(bench, page, {
    openSidebar: async () => undefined,
    async saveExport(press) {
      await pickNext(file);
      await press();
      await expect.poll(() => existsSync(file)).toBe(true);
      await expect(page.getByRole('dialog')).toHaveCount(0);
      return readFileSync(file, 'utf8');
    },
  });
});

test('the same in Chromium at the size of a phone', async ({ bench }) => {
  const phone = {
    viewport: { width: 390, height: 844 },
    hasTouch: true,
    isMobile: true,
    colorScheme: 'dark',
  };
  const { page, problems } = await openInChromium(bench, (await serve(bench)).url, phone);
  await walk(bench, page, {
    openSidebar: () => button(page, 'Show sidebar').tap(),
    async saveExport(press) {
      const [download] = await Promise.all([page.waitForEvent('download'), press()]);
      return readFileSync(await download.path(), 'utf8');
    },
  });

  await button(page, 'Show sidebar').tap();
  await button(page, 'Recordings').tap();
  await button(page, 'Report…').tap();
  const [report] = await Promise.all([page.waitForEvent('download'), button(page, 'Save report…').tap()]);
  expect(readFileSync(await report.path(), 'utf8')).toContain('Freezer');
  await expect(page.getByRole('region', { name: 'Downloads' })).toContainText(report.suggestedFilename());
  await page.screenshot({ path: test.info().outputPath('6-recordings.png') });
  expect(await findCutText(page)).toEqual([]);
  expect(problems).toEqual([]);
});
