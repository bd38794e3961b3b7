import { once } from 'node:events';
import { readdirSync, truncateSync } from 'node:fs';
import { launch } from '../support/electron';
import { rememberBoards, serve } from '../support/serving';
import { button, connect, dialog, enter, expect, field, test } from '../support/ui';

test('continuous recording is switched on in Preferences, and Record stays a separate recording', async ({
  bench,
}) => {
  // One old file of 3 MB, and limits that are in doubt.
  const folder = bench.path('data/recordings/continuous');
  const { child } = await serve(bench, ['serve', '--port', '0', '--record']);
  child.kill();
  await once(child, 'exit');
  const [old] = readdirSync(folder);
  truncateSync(`${folder}/${old}`, 3_072_000);
  rememberBoards(bench, [], { areLimitsInDoubt: true, services: { continuous: { keepGb: 0.002 } } });
  const { page, questionOnQuit, problems } = await launch(bench);
  await connect(page, 'sim://GPIO18');
  await page.keyboard.press('ControlOrMeta+,');
  await dialog(page).getByRole('tab').nth(1).click();
  await dialog(page).getByRole('checkbox').click();
  await expect(dialog(page)).toContainText('Files: 2');
  await button(page, 'Confirm limits').click();
  await expect(dialog(page)).toContainText('1 file of continuous recording (3.1 MB)');
  await button(page, 'Cancel').click();
  await enter(page, 'Keep at most', '0,5');
  await expect(button(page, 'Confirm limits')).toBeHidden();
  await field(page, 'Keep at most').fill('0.002');
  await page.keyboard.press('Enter');
  await button(page, 'Cancel').click();
  await expect(field(page, 'Keep at most')).toHaveValue('0.5');
  expect(readdirSync(folder)).toContain(old);
  await field(page, 'Keep at most').fill('0.002');
  await page.keyboard.press('Enter');
  await button(page, 'Apply and delete').click();
  await expect(dialog(page)).toContainText('Files: 1');
  await field(page, 'Keep for').fill('0');
  await page.keyboard.press('Enter');
  await expect(dialog(page).getByRole('alert')).toContainText('from 1 to 36,500');
  await page.keyboard.press('Escape');
  await page.keyboard.press('Escape');
  await button(page, 'Record').click();
  await expect(page.locator('.sidebar')).toContainText(/[1-9]\d samples/);
  expect(await questionOnQuit()).toMatch(/goes on in a new file[^]*Continuous recording is on/);
  await page.keyboard.press('F9');
  await expect(button(page, 'Record')).toBeVisible();
  await expect(page.locator('.sidebar')).toContainText('Recording continuously');
  expect(readdirSync(folder)).toContainEqual(expect.stringMatching(/-wal$/));
  expect(problems).toEqual([]);
});
