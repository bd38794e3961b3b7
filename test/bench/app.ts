import { mkdirSync, readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { _electron } from '@playwright/test';
import { ELECTRON, SANDBOX_FLAGS, launch } from '../support/electron';
import { ROOT } from '../support/system';
import { STEADY, steadinessOf } from './lost-samples';
import { boardsBehindPtys, cpuPercent, median, report } from './support';

export const ask = async (page, method, input = {}) => {
  const outcome = await page.evaluate((args) => window.upio.request(...args), [method, input]);
  if (!outcome.ok) throw new Error(JSON.stringify(outcome.reason));
  return outcome.value;
};

export async function appWith(bench, firmwares, { size, settleMs = 10_000 } = {}) {
  const { devices } = await boardsBehindPtys(bench, firmwares);
  const studio = await launch(bench, { size });
  for (const address of devices) await ask(studio.page, 'connect', { address });
  await studio.page.locator('.board-entry').first().click();
  await sleep(settleMs);
  return studio;
}

async function recordFor(page, seconds) {
  await ask(page, 'startRecording');
  await sleep(1000 * seconds);
  return steadinessOf(await ask(page, 'stopRecording'));
}

export async function steadyRate(bench) {
  const { app, page } = await appWith(bench, ['INCR3']);
  for (const state of ['visible', 'hidden']) {
    if (state === 'hidden')
      await app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].hide());
    const { text, holds } = await recordFor(page, 30);
    report(`Chart and recording on, window ${state}`, text, 'requests counted by the board', STEADY, holds);
  }
}

export async function idleCpu(bench) {
  const { child } = await launch(bench);
  // V8 tidies its heap once, about half a minute after the start. Linux counts CPU time in steps of 10 ms.
  await sleep(45_000);
  const percent = await cpuPercent(child.pid, 60);
  report('Main process CPU, no board', `${percent.toFixed(2)} % of a core`, '', '0.3 %', percent <= 0.3);
}

export async function mainCpu(bench) {
  const { child, page } = await launch(bench);
  await sleep(3000);
  const idle = await cpuPercent(child.pid, 3);
  for (const firmware of ['TEMP12', 'GPIO18']) {
    const { devices } = await boardsBehindPtys(bench, [firmware]);
    const board = await ask(page, 'connect', { address: devices[0] });
    await sleep(5000);
    const percent = await cpuPercent(child.pid, 6);
    const [rate, target] = firmware === 'TEMP12' ? [2, 5] : [150, 25];
    report(
      `Main process CPU, ${firmware} at ${rate}/s`,
      `${percent.toFixed(1)} % of a core`,
      `no board ${idle.toFixed(1)} %`,
      `${target} %`,
      percent <= target,
    );
    await ask(page, 'disconnect', { board });
  }
}

export async function eightBoards(bench) {
  const { page } = await appWith(bench, Array(8).fill('INCR3'));
  const { text, holds } = await recordFor(page, 30);
  report('Eight boards, chart and recording on', text, 'requests counted by the boards', STEADY, holds);
}

export async function launchTime(bench) {
  const empty = bench.path('empty');
  mkdirSync(empty);
  bench.write('empty/package.json', { name: 'empty', productName: 'empty', main: 'main.js' });
  bench.write(
    'empty/main.js',
    `const { app, BrowserWindow } = require('electron'); app.setPath('userData', __dirname); app.whenReady().then(() => new BrowserWindow().loadURL('data:text/html,<p class=reading>1</p>'))`,
  );
  const timeOf = async (args) => {
    const start = Date.now();
    const app = await _electron.launch({
      executablePath: ELECTRON.binary,
      args: [...args, ...SANDBOX_FLAGS],
      env: bench.env,
    });
    const shown = await (
      await app.firstWindow()
    ).waitForFunction(() => /\d/.test(document.querySelector('.reading')?.textContent ?? '') && Date.now());
    const ms = (await shown.jsonValue()) - start;
    process.kill(-app.process().pid, 'SIGKILL');
    await sleep(700);
    return ms / 1000;
  };
  const [ours, bare] = [[], []];
  for (let round = 0; round < 5; round++) {
    ours.push(await timeOf([ROOT, '--demo']));
    bare.push(await timeOf([empty]));
  }
  report(
    '`--demo` to the first live value',
    `${median(ours).toFixed(2)} s`,
    `empty Electron window ${median(bare).toFixed(2)} s`,
    '2 s',
    median(ours) <= 2,
  );
}

export async function soak(bench) {
  const [warmUp, minutes] = [5, Number(process.env.UPIO_SOAK_MINUTES ?? 20)];
  mkdirSync(bench.path('data'));
  // 8 MB of history are full after 190 s, within the warm-up.
  bench.write('data/settings.json', {
    version: 1,
    preferences: { language: 'en', theme: 'light', historyMegabytes: 8 },
  });
  const { app, page } = await appWith(bench, ['INCR3']);
  await ask(page, 'startRecording');
  const pids = await app.evaluate(({ app: electron }) => electron.getAppMetrics().map(({ pid }) => pid));
  const megabytes = () =>
    pids.reduce(
      (sum, pid) =>
        sum + Number(/Pss_Anon:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/smaps_rollup`, 'utf8'))[1]) / 1024,
      0,
    );
  const readings = [];
  for (let second = 0; second < 60 * minutes; second += 2) readings.push(await sleep(2000).then(megabytes));
  const [before, after] = [
    median(readings.slice(30 * warmUp, 30 * (warmUp + 2))),
    median(readings.slice(-60)),
  ];
  const growth = (100 * (after - before)) / before;
  report(
    `${minutes}-minute soak, history full, recording`,
    `${after.toFixed(0)} MB, ${growth.toFixed(1)} %`,
    `${before.toFixed(0)} MB after warm-up`,
    'under 5 %',
    growth < 5,
  );
}
