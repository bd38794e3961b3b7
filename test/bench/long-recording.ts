import { statSync } from 'node:fs';
import { launch } from '../support/electron';
import { tenthOfDay, wholeDay } from './incr3-recordings';
import { median, report } from './support';

/** Times the window's query for the traces whose ids match, at spans from all down to 0.1 s: all over, or around `centre`. */
export const zoomTimes = (page, file, pattern, centre) =>
  page.evaluate(
    async ([name, ids, middle]) => {
      const { value: info } = await window.upio.request('openRecording', { file: name });
      const traces = info.traces.filter(({ channel }) => ids.test(channel.id)).map(({ key }) => key);
      const times = [];
      for (let span = info.to - info.from, step = 0; span > 100; span /= 2 ** 0.25, step++) {
        const from = middle
          ? Math.max(info.from, middle - span / 2)
          : info.from + ((step * 0.618) % 1) * (info.to - info.from - span);
        const start = performance.now();
        const { ok } = await window.upio.request('readColumns', {
          file: name,
          traces,
          range: { from, to: from + span },
          pixels: 1000,
        });
        times.push(ok ? performance.now() - start : Infinity);
      }
      return times;
    },
    [file, pattern, centre],
  );

async function measure(bench, { file, samples }) {
  const { app, page, pickNext, quit } = await launch(bench, { size: [1600, 800] });
  await pickNext(file);
  const openedAt = Date.now();
  await page.keyboard.press('Control+Shift+o');
  const drawn = await page.waitForFunction(
    () =>
      document.querySelectorAll('.recharts-yAxis-tick-labels').length === 2 &&
      /\d\d/.test(document.querySelector('.recharts-yAxis-tick-labels').textContent) &&
      Date.now(),
  );
  const openMs = (await drawn.jsonValue()) - openedAt;
  // The first queries would otherwise wait behind the rest of the opening.
  await page.waitForTimeout(1000);
  const zoomMs = await zoomTimes(page, file, /^(DIST|SPEED)/);
  const megabytes = await app.evaluate(({ app: electron }) =>
    electron.getAppMetrics().reduce((sum, { memory }) => sum + memory.workingSetSize / 1024, 0),
  );
  await quit();
  return {
    openMs,
    worst: Math.max(...zoomMs),
    typical: median(zoomMs),
    megabytes,
    bytes: statSync(file).size / samples,
  };
}

export async function longRecording(bench) {
  const [day, tenth] = [await measure(bench, wholeDay()), await measure(bench, tenthOfDay())];
  const row = (what, show, target, holds) =>
    report(`24 hours of INCR3: ${what}`, show(day), `a tenth: ${show(tenth)}`, target, holds);
  row('opening', ({ openMs }) => `${openMs} ms`, '1 s', day.openMs <= 1000);
  row(
    'zoom',
    ({ worst, typical }) => `worst ${worst.toFixed(0)} ms, median ${typical.toFixed(0)} ms`,
    '100 ms, about the same',
    day.worst <= 100 && day.typical <= 1.5 * tenth.typical,
  );
  row(
    'memory',
    ({ megabytes }) => `${megabytes.toFixed(0)} MB`,
    'about the same',
    day.megabytes <= 1.15 * tenth.megabytes,
  );
  row('size', ({ bytes }) => `${bytes.toFixed(1)} bytes a sample`, '60 bytes', day.bytes <= 60);
}
