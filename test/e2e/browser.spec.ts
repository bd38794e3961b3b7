import { existsSync, readFileSync } from 'node:fs';
import { openInChromium } from '../support/chromium';
import { waitFor } from '../support/system';
import {
  apply,
  button,
  connect,
  dialog,
  enter,
  expect,
  field,
  group,
  openNewestRecording,
  test,
} from '../support/ui';

test('the main flow works in Chromium through upio serve', async ({ bench }) => {
  const board = await bench.ptyBoard('GPIO18');
  board.chip.terminals.volts.C0 = 2.5;
  const server = bench.startUpio(['serve', '--port', '0']);
  await waitFor(() => server.stdout.includes('\n'));
  const { page, problems } = await openInChromium(bench, server.stdout.trim());

  await connect(page, board.device);
  await expect(group(page, 'ADC0')).toContainText('2.502 V');
  await field(page, 'B0 Mode').selectOption('output');
  await apply(page, 'Becomes an output');
  await field(page, 'Switch B0').press('Space');
  await expect.poll(() => board.chip.driven('B0')).toBe(1);
  await page.keyboard.press('Control+s');
  await enter(dialog(page), 'File name', 'bench');
  await expect.poll(() => existsSync(bench.path('data/profiles/bench.json'))).toBe(true);

  await button(page, 'Record').click();
  await page.reload();
  await expect(page.locator('.sidebar')).toContainText(/\d{3} samples/);
  await page.getByRole('button', { name: /^Stop/ }).click();
  await openNewestRecording(page);
  await expect(page.locator('.legend')).toContainText('ADC02.502 V');
  await button(page, 'Export CSV…').click();
  const download = page.waitForEvent('download', (file) => file.suggestedFilename().endsWith('.csv'));
  await button(dialog(page), 'Export…').click();
  expect(readFileSync(await (await download).path(), 'utf8')).toContain(',2.502');
  expect(problems).toEqual([]);

  server.child.kill();
  await expect(page.getByText('The connection to the server is lost')).toBeVisible();
});
