import { existsSync, mkdirSync, readFileSync, readdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { ELECTRON, launch } from '../support/electron';
import { waitFor } from '../support/system';
import { expect, stateOf, test } from '../support/ui';

/** A board that the app connects on starting, and whose B0 is HIGH until it is parked. */
async function rememberedBoard(bench) {
  const board = await bench.tcpBoard('GPIO18', { j1Pulled: true });
  const profile = {
    version: 1,
    firmware: 'GPIO18',
    channels: { B0: { mode: 'output', level: 1 } },
    onReconnect: 'restore',
    onDisconnect: { B0: 0 },
  };
  mkdirSync(bench.path('data'));
  bench.write('data/settings.json', {
    version: 1,
    boards: [{ address: board.address, profile, listed: 'connected' }],
  });
  return { ...board, level: () => board.chip.registers[4] & 1 };
}

async function startThroughLauncher(bench) {
  const board = await rememberedBoard(bench);
  const launcher = bench.startUpio([], { env: { ELECTRON_OVERRIDE_DIST_PATH: dirname(ELECTRON.binary) } });
  const log = bench.path('data/logs/upio.log');
  await waitFor(
    () => board.level() === 1 && existsSync(log) && readFileSync(log, 'utf8').includes('window is ready'),
  );
  // Polling has begun.
  await waitFor(() => board.requests.length > 30);
  const electron = readFileSync(
    `/proc/${launcher.child.pid}/task/${launcher.child.pid}/children`,
    'utf8',
  ).trim();
  const hasEnded = () => {
    try {
      return /\) Z/.test(readFileSync(`/proc/${electron}/stat`, 'utf8'));
    } catch {
      return true;
    }
  };
  return { board, launcher, hasEnded };
}

test('the end of a Windows session is held up until the board is parked and the recording sealed', async ({
  bench,
}) => {
  const board = await rememberedBoard(bench);
  const { app, child, page } = await launch(bench);
  await expect(stateOf(page)).toContainText('Live');
  await page.keyboard.press('F9');
  await expect(page.locator('.sidebar')).toContainText(/[1-9] samples/);
  expect(board.level()).toBe(1);
  const exited = new Promise((resolve) => child.once('exit', resolve));
  const isHeldUp = await app.evaluate(({ BrowserWindow }) => {
    let isPrevented = false;
    const [window] = BrowserWindow.getAllWindows();
    window.emit('query-session-end', { preventDefault: () => (isPrevented = true) });
    return isPrevented && window.isVisible();
  });
  expect([isHeldUp, await exited, board.level()]).toEqual([true, 0, 0]);
  expect(readdirSync(bench.path('data/recordings'))).toEqual([expect.stringMatching(/\.sqlite$/)]);
  expect(readFileSync(bench.path('data/settings.json'), 'utf8')).not.toContain('unfinishedRecording');
});

for (const signal of ['SIGTERM', 'SIGKILL']) {
  test(`the app parks and quits when its launcher gets ${signal}`, async ({ bench }) => {
    const { board, launcher, hasEnded } = await startThroughLauncher(bench);
    launcher.child.kill(signal);
    await waitFor(hasEnded);
    expect([await launcher.exit, board.level()]).toEqual([signal === 'SIGTERM' ? 0 : null, 0]);
  });
}

test('the launcher exits with 1 when the app could not park', async ({ bench }) => {
  const { board, launcher } = await startThroughLauncher(bench);
  board.sim.isMute = true;
  launcher.child.kill();
  expect([await launcher.exit, launcher.stdout, launcher.stderr]).toEqual([
    1,
    '',
    expect.stringContaining('Check its outputs'),
  ]);
});

test('an uncaught error is logged, and the app parks and exits with 1', async ({ bench }) => {
  const board = await rememberedBoard(bench);
  const { app, child, page } = await launch(bench);
  await expect(stateOf(page)).toContainText('Live');
  expect(board.level()).toBe(1);
  await app.evaluate(() => {
    setTimeout(() => {
      throw new Error('A bug.');
    }, 100);
  });
  await expect.poll(() => child.exitCode).toBe(1);
  expect(board.level()).toBe(0);
  expect(readFileSync(bench.path('data/logs/upio.log'), 'utf8')).toMatch(/Error: A bug\. +at /);
});
