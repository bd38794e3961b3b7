import { expect } from 'vitest';
import { writeRecording } from '../../../../test/support/runs';
import { test } from '../../../../test/support/vitest-bench';
import { Run } from '../read/run';
import { findingsOf } from './findings';

const START = Date.UTC(2026, 5, 1);
const PERIOD = { from: START, to: START + 30_000 };

function find(bench, isCancelled = () => false) {
  const run = new Run([bench.path('run')]);
  run.refresh();
  return findingsOf(run, run.traces, PERIOD, { onProgress() {}, isCancelled });
}

test('short dropouts and the time between files are gaps, but a seamless border is none', async ({
  bench,
}) => {
  const options = { everyMs: 100, valueAt: (time) => (time === START + 500 ? NaN : 20) };
  for (const seconds of [0, 10])
    writeRecording(bench.path(`run/${seconds}.sqlite`), START + seconds * 1000, 100, options);
  writeRecording(bench.path('run/late.sqlite'), START + 25_000, 100, options);
  const [{ gaps }] = await find(bench);
  expect(gaps.map(({ from, to }) => [from - START, to - START])).toEqual([
    [500, 600],
    [19_900, 25_000],
  ]);
  expect(await find(bench, () => true)).toBeNull();
});

test('files that overlap, as after the clock was set back, count no time twice', async ({ bench }) => {
  for (const seconds of [0, 10])
    writeRecording(bench.path(`run/${seconds}.sqlite`), START + seconds * 1000, 21, { everyMs: 1000 });
  const [{ channels }] = await find(bench);
  expect(channels[0].tally.readMs).toBe(30_000);
});
