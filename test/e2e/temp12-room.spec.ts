import { writeFileSync } from 'node:fs';
import { expectNothingCut } from '../support/cut-text';
import { apply, button, connect, dialog, expect, group, test } from '../support/ui';

const CHANNELS = {
  B0: { role: 'ds18b20', name: 'Boiler, upper sensor', low: 40, high: 70 },
  B1: { role: 'ds18b20', name: 'Cellar', low: 3, high: 20 },
  B2: { role: 'ds18b20', name: 'Freezer', low: -30, high: -12 },
  B3: { role: 'input', name: 'Door', words: { on: 'Open', off: 'Closed' } },
  F1: { name: 'Level', formula: 'C4 * 20', unit: '%' },
  F2: { name: 'Pressure', formula: 'C5 * 2', unit: 'bar' },
};

const heightOf = async (locator) => (await locator.boundingBox()).height;

test('a full TEMP12 leaves its panes room, draws few limits, and holds still when a sensor dies', async ({
  bench,
  studio: { page, pickNext },
}) => {
  const { chip, device } = await bench.ptyBoard('TEMP12');
  chip.channels[3].volts = 5;
  chip.channels[11] = { role: 'temperature', name: 'FREI', celsius: null };
  await connect(page, device);
  await expect(page.locator('.small-tile .muted')).toHaveText(['C5', 'DIFF1', 'DIFF2', 'DIFF3', 'DIFF4']);
  chip.channels[11] = { role: 'adc', name: 'DRUCK', volts: 1 };
  await expect(page.locator('.small-tile')).toHaveCount(4);

  writeFileSync(
    bench.path('full.json'),
    JSON.stringify({ version: 1, firmware: 'TEMP12', channels: CHANNELS }),
  );
  await pickNext(bench.path('full.json'));
  await page.keyboard.press('Control+o');
  await apply(page, undefined, dialog(page));
  const titles = page.locator('.pane > text:first-child');
  await expect(titles).toHaveText(['°C', '%', 'bar']);
  const hidden = (selector) => page.locator(selector).evaluate((box) => box.scrollHeight - box.clientHeight);
  expect([await hidden('.panel'), await hidden('.plot-scroll')]).toEqual([0, 0]);
  expect(await heightOf(page.locator('.plot-overlay'))).toBeGreaterThan(270);

  await button(page, 'B1 Cellar').hover();
  await expect(titles.first()).toHaveText('°CB1 HIGH 20B1 LOW 3');
  await page.mouse.move(0, 0);
  chip.channels[2].celsius = -5;
  await expect(titles.first()).toHaveText('°CB2 HIGH -12B2 LOW -30');

  await page.getByRole('button', { name: 'Channels (' }).click();
  await dialog(page).getByLabel('B3 Door').check();
  await page.keyboard.press('Escape');
  await expect(group(page, 'B3')).toContainText('Open');
  await expect(page.locator('.legend tr', { hasText: 'Door' })).toContainText('Open');

  const heights = async () => {
    const found = [];
    for (const [width, height] of [
      [1280, 800],
      [1280, 1000],
      [360, 740],
    ]) {
      await page.setViewportSize({ width, height });
      found.push(await heightOf(page.locator('.tiles')));
    }
    return found;
  };
  const before = await heights();
  chip.channels[0].celsius = null;
  await expect(group(page, 'B0').locator('.badge')).toContainText('No reading');
  expect(await heights()).toEqual(before);
  await expectNothingCut(page, '.panel');
});
