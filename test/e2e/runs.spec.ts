import { existsSync, readFileSync } from 'node:fs';
import { launch } from '../support/electron';
import { writeRecording } from '../support/runs';
import { button, dialog, expect, test } from '../support/ui';

const HOUR = 3_600_000;

test("last month's temperatures are charted and exported from the daily files", async ({ bench }) => {
  const today = new Date();
  const dayOf = (day) => new Date(today.getFullYear(), today.getMonth(), day).getTime();
  // The last two days of last month, and the first hour of this one.
  const valueAt = (time) => (time < dayOf(1) ? 12 + Math.round(8 * Math.sin(time / 4 / HOUR)) / 2 : 30);
  for (const day of [-1, 0, 1])
    writeRecording(
      bench.path(`data/recordings/continuous/${day + 1}.sqlite`),
      dayOf(day),
      day < 1 ? 1380 : 60,
      { valueAt },
    );
  bench.write('data/recordings/continuous/stray.sqlite', 'text');

  const { page, pickNext, problems } = await launch(bench);
  await button(page, 'Recordings').click();
  await expect(page.getByRole('region', { name: 'Disk use' })).toContainText(/Daily files[1-9]/);
  await page.getByRole('button', { name: 'All days as one' }).click();
  await expect(page.locator('.page-header')).toContainText('Files: 3');
  await expect(page.getByText('stray.sqlite is not a µPIO Studio recording')).toBeVisible();
  await expect(page.locator('.legend')).toContainText('30.0 °C');
  await button(page, 'Last month').click();
  await expect(button(page, 'Last month')).toHaveAttribute('aria-pressed', 'true');
  await expect(page.locator('.legend')).not.toContainText('30.0 °C');
  await button(page, 'Report…').click();
  const lastDay = new Date(dayOf(0)).toLocaleDateString('en', { dateStyle: 'medium' });
  await expect(dialog(page)).toContainText(`to ${lastDay} 23:59:59`);
  await button(dialog(page), 'Cancel').click();
  const file = bench.path('month.csv');
  await pickNext(file);
  await button(page, 'Export CSV…').click();
  await button(dialog(page), 'Export…').click();
  await expect.poll(() => existsSync(file)).toBe(true);
  expect(readFileSync(file, 'utf8').trimEnd().split('\n')).toHaveLength(1 + 2 * 1380);
  await expect(page.getByText('The export lacks all or part of one file')).toBeVisible();
  expect(problems).toEqual([]);
});
