import fc from 'fast-check';
import { expect } from 'vitest';
import { CELLAR, writeRecording } from '../../../../test/support/runs';
import { test } from '../../../../test/support/vitest-bench';
import { levelChannel } from '../../../shared/channels';
import { SampleRing } from '../../../shared/sample-ring';
import { Tally } from '../../../shared/tally';
import { ringStats } from '../../../shared/traces';
import { RecordingReader } from './reader';
import { RunReader } from './run-reader';

const START = Date.UTC(2026, 5, 1);
const COUNT = 12_000;
const END = START + (COUNT - 1) * 1000;
const TIMES = Array.from({ length: COUNT }, (_, row) => START + row * 1000);
const RELAY = { ...levelChannel('C0', 'Heater'), output: { activeLow: true } };
const levelAt = (time) => Number((time - START) % 4_700_000 < 61_000 || time === START + 3_000_000);
const ranges = fc
  .array(fc.integer({ min: START, max: END }), { minLength: 2, maxLength: 2 })
  .map(([a, b]) => ({ from: Math.min(a, b), to: Math.max(a, b) }));

/** Each sample's time within the range. */
const msAt = (time, { from, to }) => Math.max(0, Math.min(time + 1000, to) - Math.max(time, from));
const sum = (values) => values.reduce((total, value) => total + value, 0);

function runOf(bench, options) {
  for (const row of [0, 3000, 6000, 9000])
    writeRecording(bench.path(`run/${row}.sqlite`), TIMES[row], 3000, { everyMs: 1000, ...options });
  return new RunReader(bench.path('run'));
}

test('the live history, a recording and a run count the switchings and the time on of an active-low output alike', ({
  bench,
}) => {
  const options = { everyMs: 1000, valueAt: levelAt, channels: [RELAY] };
  writeRecording(bench.path('one.sqlite'), START, COUNT, options);
  const one = new RecordingReader(bench.path('one.sqlite'));
  bench.onDispose(() => one.close());
  const run = runOf(bench, options);
  const keys = [one.info().traces[0].key];
  const ring = new SampleRing([RELAY], 1);
  ring.append(Float64Array.from(TIMES.flatMap((time) => [time, levelAt(time)])));
  fc.assert(
    fc.property(ranges, (range) => {
      const switches = TIMES.filter(
        (time) => time > range.from && time <= range.to && levelAt(time) !== levelAt(time - 1000),
      );
      const onMs = sum(TIMES.map((time) => (levelAt(time) ? 0 : msAt(time, range))));
      for (const stats of [ringStats(ring, 0, range), one.stats(keys, range)[0], run.stats(keys, range)[0]])
        expect(stats).toMatchObject({ switchings: switches.length, onMs });
    }),
    { numRuns: 30, examples: [[{ from: START, to: END }], [{ from: TIMES[3000], to: TIMES[9000] }]] },
  );
});

test('summaries give the same times outside the limits and without a reading as the samples do', ({
  bench,
}) => {
  const valueAt = (time) =>
    (time - START) % 5_000_000 > 4_990_000 ? NaN : Math.round(20 * Math.sin((time - START) / 1.5e6)) / 2;
  const run = runOf(bench, { valueAt, channels: [{ ...CELLAR, high: 8, low: -5 }] });
  const keys = [run.info().traces[0].key];
  fc.assert(
    fc.property(ranges, (range) => {
      const tally = new Tally(range.from, range.to);
      Array.from(run.addingTo([tally], keys, range));
      const { msIn, readMs, mean } = tally.finish();
      const msWhere = (holds) => sum(TIMES.map((time) => (holds(valueAt(time)) ? msAt(time, range) : 0)));
      expect([msIn.above, msIn.below, readMs]).toEqual(
        [(value) => value > 8, (value) => value < -5, Number.isFinite].map(msWhere),
      );
      if (readMs > 600_000)
        expect(mean).toBeCloseTo(
          sum(TIMES.map((time) => (valueAt(time) || 0) * msAt(time, range))) / readMs,
          1,
        );
    }),
    { numRuns: 30, examples: [[{ from: START, to: END }]] },
  );
});
