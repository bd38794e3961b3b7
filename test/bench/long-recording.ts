import { readFileSync, statSync } from 'node:fs';
import { Counters } from '../../src/main/drivers/incr3/counters';
import { RecordingWriter } from '../../src/main/recording/writer';
import { SimulatedIncr3 } from '../../src/main/simulator/incr3';
import { decodeReading } from '../../src/shared/firmware/incr3/codec';
import { channelsOf } from '../../src/shared/firmware/incr3/profile';
import { validateProfile } from '../../src/shared/profile/parse';
import { launch } from '../support/electron';
import { ROOT } from '../support/system';
import { median, report } from './support';

const START = Date.UTC(2026, 0, 1);
const DAY = 24 * 3600 * 150;

/** The simulator's three moving encoders, through the real decoder, derived values and writer. */
function writeRecordings(targets) {
  const profile = validateProfile(JSON.parse(readFileSync(`${ROOT}/examples/incr3.json`, 'utf8')), 'INCR3');
  const [chip, counters, channels] = [new SimulatedIncr3(), new Counters(), channelsOf(profile)];
  const writers = targets.map(({ file }) => new RecordingWriter(file, START));
  for (const writer of writers)
    writer.append([
      { type: 'stream', head: { id: 1, board: 'Lathe', address: 'sim://INCR3', profile, channels } },
    ]);
  const [batch, width] = [9000, channels.length + 1];
  const rows = new Float64Array(batch * width);
  for (let first = 0; first < DAY; first += batch) {
    for (let row = 0; row < batch; row++) {
      const time = ((first + row) * 1000) / 150 + ((row * 37) % 100) / 100;
      const reading = decodeReading(chip.handle(new Uint8Array(5), time), 'low-first');
      counters.update(reading, time, profile);
      rows[row * width] = START + time;
      rows.set(counters.values(reading, channels), row * width + 1);
    }
    writers.forEach(
      (writer, index) =>
        first < targets[index].samples && writer.append([{ type: 'samples', stream: 1, rows }]),
    );
  }
  for (const writer of writers) writer.close(START);
}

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
  const targets = [
    { file: bench.path('day.sqlite'), samples: DAY },
    { file: bench.path('tenth.sqlite'), samples: DAY / 10 },
  ];
  writeRecordings(targets);
  const [day, tenth] = [await measure(bench, targets[0]), await measure(bench, targets[1])];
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
