import { expectNothingCut } from '../support/cut-text';
import { launch } from '../support/electron';
import { CELLAR, writeRecording } from '../support/runs';
import { button, connect, dialog, enter, expect, field, request, test } from '../support/ui';

const rowsOf = (page) => page.locator('.legend tbody tr');
const swatch = (page, name) => button(page, `Show or hide ${name}`);

test('panes, the legend, and all of it again after a restart', async ({ bench }) => {
  const first = await launch(bench);
  let { page } = first;
  await connect(page, 'sim://GPIO18');
  await connect(page, 'sim://TEMP12');
  await expect(rowsOf(page).first()).toContainText('°C');
  const temperatures = await rowsOf(page).count();
  expect(temperatures).toBeGreaterThan(3);

  await page.getByRole('button', { name: 'Channels (' }).click();
  await button(dialog(page), 'None').click();
  await expect(page.getByText('Choose what to draw')).toBeVisible();
  await button(dialog(page), 'All temperatures').click();
  await expect(rowsOf(page)).toHaveCount(temperatures);
  for (const name of [/^ADC0/, /^D2/])
    await dialog(page).getByRole('group', { name: 'Test bench' }).getByLabel(name).check();
  await page.keyboard.press('Escape');
  const titles = () => page.locator('.pane > text:first-child > tspan:first-child');
  await expect(titles()).toHaveText(['°C', 'V', 'Test bench']);

  const boiler = 'Boiler room: B0 Boiler';
  await button(page, boiler).click();
  await expect(titles()).toHaveText(['°C']);
  await button(page, boiler).click();
  await expect(titles()).toHaveCount(3);
  await swatch(page, boiler).click();
  await field(page, 'Time shown').selectOption('300000');
  await button(page, 'Ranges').click();
  await enter(dialog(page), 'Min V', '-20');
  await enter(dialog(page), 'Max V', '20');
  await page.keyboard.press('Escape');
  await button(page, 'Give the chart the whole page').click();
  await first.quit();

  const second = await launch(bench);
  ({ page } = second);
  await page.locator('.board-entry', { hasText: 'Boiler room' }).click();
  await expect(titles()).toHaveText(['°C', 'V', 'Test bench']);
  await expect(swatch(page, boiler)).toHaveAttribute('aria-pressed', 'false');
  await expect(field(page, 'Time shown')).toHaveValue('300000');
  await expect(page.locator('.plot')).toContainText('-20');
  await expect(button(page, 'Show the panel again')).toBeVisible();
  await button(page, 'Cursors').click();
  await expect(page.locator('.legend')).toContainText('Mean');
  await expectNothingCut(page, '.chart');
  expect([...first.problems, ...second.problems]).toEqual([]);
});

test('a recording marks a distant limit, takes a note, jumps to it, and obeys fingers', async ({
  bench,
  studio: { page, pickNext },
}) => {
  const file = bench.path('cellar.sqlite');
  writeRecording(file, Date.UTC(2026, 5, 1), 601, {
    channels: [{ ...CELLAR, high: 900 }],
    valueAt: (time) => 12 + Math.round(8 * Math.sin(time / 3e6)) / 2,
  });
  await pickNext(file);
  await page.keyboard.press('Control+Shift+o');
  await expect(page.locator('.pane')).toContainText('▲ B0 HIGH 900');
  await expect(page.locator('.recharts-yAxis-tick-labels')).toContainText('12');
  await button(page, 'Add a note').click();
  await enter(dialog(page), 'Note', 'Door <open>');
  await page.locator('.events').getByRole('button', { name: 'Door <open>' }).click();
  await expect(field(page, 'Time shown')).toHaveValue('3600000');
  await page.locator('.plot-overlay').hover();
  await expect(page.locator('.legend')).toContainText('Door <open>');

  const session = await page.context().newCDPSession(page);
  /** Each step has the place of every finger, from 0 at the plot's left edge to 1 at its right. */
  const touch = async (...steps) => {
    const { x, y, width, height } = await page.locator('.plot-overlay').boundingBox();
    for (const [index, xs] of [...steps, []].entries())
      await session.send('Input.dispatchTouchEvent', {
        type: index === 0 ? 'touchStart' : xs.length > 0 ? 'touchMove' : 'touchEnd',
        touchPoints: xs.map((part, id) => ({ x: x + part * width, y: y + height / 2, id })),
      });
  };
  await touch([0.4, 0.6], [0.35, 0.65], [0.3, 0.7]);
  await expect
    .poll(async () => Number(await field(page, 'Time shown').inputValue()) / 3_600_000)
    .toBeCloseTo(0.5, 1);
  const ticks = page.locator('.recharts-xAxis-tick-labels');
  const before = await ticks.textContent();
  await touch([0.5], [0.6], [0.8]);
  await expect(ticks).not.toHaveText(before);
  await button(page, 'Cursors').click();
  await expect(page.locator('.legend')).toContainText('Mean');
  await page.getByRole('slider', { name: 'Cursor A' }).hover();
  await touch([1 / 3], [0.28], [0.25]);
  await expect(page.getByRole('slider', { name: 'Cursor A' })).toHaveAttribute('aria-valuenow', '25');

  await request(page, 'setPreferences', { language: 'de' });
  await expect(page.locator('.legend')).toContainText('Mittel');
  await expectNothingCut(page, 'main');
  await page.setViewportSize({ width: 1280, height: 800 });
  await button(page, 'Aufzeichnungen').click();
  await expect(page.getByRole('button', { name: 'cellar.sqlite' }).last()).toContainText(
    /House · .* · 10 h · \d+\skB/,
  );
});
