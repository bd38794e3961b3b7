import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { DatabaseSync } from '@photostructure/sqlite';
import { launch } from '../support/electron';
import { ROOT } from '../support/system';
import { appWith, ask } from './app';
import { boardsBehindPtys, cpuPercent, median, report } from './support';
import { launchUnwatched } from './unwatched-app';

const SECONDS = 6;

/** The process that draws the newest window, and the one that puts all windows on the screen. */
const processesOf = (app) =>
  app.evaluate(({ app: electron, BrowserWindow }) => ({
    renderer: BrowserWindow.getAllWindows()
      .sort((a, b) => b.id - a.id)[0]
      .webContents.getOSProcessId(),
    gpu: electron.getAppMetrics().find(({ type }) => type === 'GPU').pid,
  }));

const hideWindow = (app) => app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].hide());

const openEmptyWindow = (app, [width, height]) =>
  app.evaluate(
    ({ BrowserWindow }, size) =>
      new BrowserWindow({ ...size, webPreferences: { partition: 'peer' } }).loadURL('about:blank'),
    { width, height },
  );

export async function rendererCpu(bench) {
  const app = await launchUnwatched(bench, ['--demo']);
  const measure = async (seconds) => {
    const { renderer, gpu } = await processesOf(app);
    const [own, screen] = await Promise.all([renderer, gpu].map((pid) => cpuPercent(pid, seconds)));
    return { own, text: `${own.toFixed(1)} % of a core, GPU process ${screen.toFixed(1)} %` };
  };
  const show = (firmware) =>
    app.inPage(
      `[...document.querySelectorAll('.board-entry')].find((entry) => entry.textContent.includes('sim://${firmware}')).click()`,
    );
  const results = [];
  for (const [what, target, settleMs, prepare] of [
    // The chart has to be full, and the compiler done with the page's code.
    ['GPIO18 at 150/s', 25, 20_000, () => show('GPIO18')],
    ['TEMP12 at 2/s', 5, 15_000, () => show('TEMP12')],
    ['window hidden', 2, 15_000, () => show('GPIO18').then(() => hideWindow(app))],
  ]) {
    await prepare();
    await sleep(settleMs);
    results.push({ what, target, ...(await measure(SECONDS)) });
  }
  await openEmptyWindow(app, [1280, 800]);
  await sleep(1000);
  const empty = await measure(2);
  for (const { what, target, own, text } of results)
    report(
      `Renderer CPU, ${what}`,
      text,
      `empty window ${empty.own.toFixed(1)} %`,
      `${target} %`,
      own <= target,
    );
}

/** All the CPU time of the newest window's process, shared among the redraws of its canvas. */
async function costOfFrames(app, page, selector) {
  const { renderer } = await processesOf(app);
  const redraws = await page.evaluateHandle((target) => {
    const context = document.querySelector(target).getContext('2d');
    const counter = { count: 0, since: performance.now() };
    context.clearRect = (...args) => {
      counter.count++;
      CanvasRenderingContext2D.prototype.clearRect.apply(context, args);
    };
    return counter;
  }, selector);
  const percent = await cpuPercent(renderer, SECONDS);
  const rate = await redraws.evaluate(({ count, since }) => (1000 * count) / (performance.now() - since));
  return { rate, ms: (10 * percent) / rate };
}

/** Runs in the page: 10 s of samples that move through the recorded ones, at the given frame rate. */
function animateUplot({ rows, size, rate }) {
  const columns = rows[0].map((_, column) => rows.map((row) => row[column]));
  const series = [{}, ...['blue', 'red', 'green', 'purple', 'olive', 'teal'].map((stroke) => ({ stroke }))];
  const plot = new window.uPlot({ ...size, series }, columns, document.body);
  setInterval(
    () =>
      requestAnimationFrame((time) => {
        const first = Math.floor(time * 0.15) % (rows.length - 1500);
        plot.setData(columns.map((column) => column.slice(first, first + 1500)));
      }),
    1000 / rate,
  );
}

export async function frameTime(bench) {
  const windowSize = [1600, 800];
  const { app, page } = await appWith(bench, ['GPIO18'], { size: windowSize, settleMs: 0 });
  await page.getByRole('button', { name: /^Channels/ }).click();
  await page.getByRole('button', { name: 'None' }).click();
  for (let adc = 0; adc < 6; adc++) await page.getByRole('dialog').getByLabel(`ADC${adc}`).check();
  await page.keyboard.press('Escape');
  // Without the panel, whose figures are no work of the chart's.
  await page.locator('.chart-toolbar button').last().click();
  await page.locator('.panel').waitFor({ state: 'detached' });
  await ask(page, 'startRecording');
  await sleep(12_000);
  const database = new DatabaseSync(await ask(page, 'stopRecording'), { readOnly: true });
  const rows = database
    .prepare('SELECT time, ADC0, ADC1, ADC2, ADC3, ADC4, ADC5 FROM samples_1')
    .all()
    .map(Object.values);
  database.close();
  await sleep(1000);
  const ours = await costOfFrames(app, page, '.plot canvas');
  const { width, height } = await page.locator('.plot').boundingBox();

  await hideWindow(app);
  const [peer] = await Promise.all([app.waitForEvent('window'), openEmptyWindow(app, windowSize)]);
  const fileOf = (name) => ({ content: readFileSync(join(ROOT, 'node_modules/uplot/dist', name), 'utf8') });
  await peer.addScriptTag(fileOf('uPlot.iife.min.js'));
  await peer.addStyleTag(fileOf('uPlot.min.css'));
  await peer.evaluate(animateUplot, { rows, size: { width, height }, rate: ours.rate });
  await sleep(3000);
  const theirs = await costOfFrames(app, peer, 'canvas');
  report(
    'Live chart, six traces, CPU time per frame',
    `${ours.ms.toFixed(1)} ms at ${ours.rate.toFixed(0)} frames/s, ${(ours.ms / theirs.ms).toFixed(2)} of uPlot`,
    `uPlot ${theirs.ms.toFixed(1)} ms at ${theirs.rate.toFixed(0)} frames/s`,
    '2 of uPlot',
    ours.ms <= 2 * theirs.ms,
  );
}

/** Runs in the page: notes the newest sample's age when its batch arrives, and when a figure of the panel changes. */
function watchAges() {
  let [width, newest] = [0, undefined];
  window.ages = { arrived: [], shown: [] };
  // Date.now() is the clock of the stamps, and drops half a millisecond on average.
  const note = (ages) => ages.push(Date.now() + 0.5 - newest);
  const onEvent = (event) => {
    if (event.type === 'snapshot') width = event.boards[0].view.channels.length + 1;
    if (event.type !== 'samples') return;
    newest = event.rows.at(-width);
    note(window.ages.arrived);
  };
  // Ahead of the app's own listener.
  document.addEventListener('readystatechange', () => window.upio.listen(onEvent), { once: true });
  new MutationObserver((changes) => {
    if (changes.some(({ target }) => target.parentElement?.closest('.panel .reading')))
      note(window.ages.shown);
  }).observe(document, { subtree: true, characterData: true });
}

export async function shownAge(bench) {
  const { page } = await launch(bench);
  await page.addInitScript(watchAges);
  for (const [firmware, rates, target] of [
    ['INCR3', [150, 'max'], 25],
    ['GPIO18', [10, 150, 'max'], 120],
  ]) {
    const { devices } = await boardsBehindPtys(bench, [firmware]);
    const board = await ask(page, 'connect', { address: devices[0] });
    await page.reload();
    await page.locator('.board-entry').click();
    // A fresh page is still compiling, and its chart is still finding its scales.
    await sleep(3000);
    for (const rate of rates) {
      await ask(page, 'setRate', { board, rate });
      await sleep(1500);
      await page.evaluate(() => void (window.ages = { arrived: [], shown: [] }));
      await sleep(4000);
      const { arrived, shown } = await page.evaluate(() => window.ages);
      report(
        `Age of a shown value, ${firmware} at ${rate === 'max' ? '"max"' : `${rate}/s`}`,
        `median ${median(shown).toFixed(1)} ms, ${(shown.length / 4).toFixed(0)} changes/s`,
        `${median(arrived).toFixed(1)} ms on reaching the window`,
        `${target} ms`,
        median(shown) <= target,
      );
    }
    await ask(page, 'disconnect', { board });
    await ask(page, 'remove', { board });
  }
}
