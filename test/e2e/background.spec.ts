import { existsSync, readFileSync } from 'node:fs';
import { launch } from '../support/electron';
import { button, connect, dialog, expect, test } from '../support/ui';

const isVisible = (app) => app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].isVisible());

test('the app goes on in the tray, and starts at login without its window', async ({ bench }) => {
  const env = { XDG_CONFIG_HOME: bench.path('config') };
  const entry = bench.path('config/autostart/upio-studio.desktop');
  const board = await bench.tcpBoard('GPIO18', { j1Pulled: true });
  const first = await launch(bench, { env });
  await connect(first.page, board.address);
  await button(first.page, 'Preferences…').click();
  for (const label of [/in the tray/, 'Start at login']) await dialog(first.page).getByLabel(label).click();
  await expect.poll(() => existsSync(entry) && readFileSync(entry, 'utf8')).toContain('"--at-login"');

  await first.app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].close());
  await expect.poll(() => isVisible(first.app)).toBe(false);
  let polls = 0;
  board.sim.onRequest = () => polls++;
  await expect.poll(() => polls).toBeGreaterThan(20);
  expect(await first.quit()).toBe(0);

  const second = await launch(bench, { env, args: ['--at-login'] });
  expect(await isVisible(second.app)).toBe(false);
  await second.app.evaluate(({ app }) => app.emit('second-instance'));
  await button(second.page, 'Preferences…').click();
  await dialog(second.page).getByLabel('Start at login').click();
  await expect.poll(() => existsSync(entry)).toBe(false);
});
