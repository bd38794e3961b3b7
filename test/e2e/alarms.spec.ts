import { readFileSync } from 'node:fs';
import { launch } from '../support/electron';
import { button, connect, dialog, expect, request, test } from '../support/ui';

test("a dead sensor's alarm is in the recording, and survives a restart", async ({ bench }) => {
  const { chip, device } = await bench.ptyBoard('TEMP12');
  const first = await launch(bench);
  await connect(first.page, device);
  const profile = { version: 1, firmware: 'TEMP12', channels: { B2: { name: 'Freezer', high: -10 } } };
  expect(await request(first.page, 'apply', { board: 'b1', profile })).toMatchObject({ ok: true });
  chip.channels[2].celsius = null;
  await expect(button(first.page, 'Alarms (1)')).toBeVisible();
  await request(first.page, 'startRecording');
  const { value: file } = await request(first.page, 'stopRecording');
  const events = await bench.run('sqlite3', [file, "SELECT text FROM events WHERE kind = 'alarm'"]);
  expect(events.stdout).toBe('B2 Freezer has no reading.\n');
  const { value: before } = await request(first.page, 'readAlarms');
  await first.quit();

  const { page, pickNext, problems } = await launch(bench);
  await button(page, 'Alarms (1)').click();
  await expect(dialog(page)).toContainText(/B2 Freezer.*No reading.*still active/);
  expect((await request(page, 'readAlarms')).value).toContainEqual(before[0]);
  chip.channels[2].celsius = -18;
  await expect(dialog(page)).not.toContainText('still active');
  await pickNext(bench.path('alarms.csv'));
  await button(dialog(page), 'Export CSV…').click();
  await expect(page.getByText('alarms.csv')).toBeVisible();
  expect(readFileSync(bench.path('alarms.csv'), 'utf8')).toContain('B2 Freezer,No reading');

  await dialog(page).getByLabel('Form of the CSV file').selectOption('german');
  await pickNext(bench.path('alarme.csv'));
  await button(dialog(page), 'Export CSV…').click();
  await expect(page.getByText('alarme.csv')).toBeVisible();
  expect(readFileSync(bench.path('alarme.csv'), 'utf8')).toContain('B2 Freezer;Kein Messwert');

  const waiting = await button(dialog(page), 'Acknowledge').count();
  await button(dialog(page), 'Acknowledge').first().press('Enter');
  await expect(button(dialog(page), 'Acknowledge')).toHaveCount(waiting - 1);
  await expect(dialog(page).locator('table button:focus')).toHaveCount(1);
  expect(problems).toEqual([]);
});
