import fc from 'fast-check';
import { expect } from 'vitest';
import { CELLAR, writeRecording } from '../../../../test/support/runs';
import { test } from '../../../../test/support/vitest-bench';
import { SampleRing } from '../../../shared/sample-ring';
import { ringStats, ringValueAt } from '../../../shared/traces';
import { RecordingReader } from './reader';
import { RunReader } from './run-reader';

const [START, EVERY_MS, COUNT] = [Date.UTC(2026, 5, 1), 500, 120];
const valueAt = (time) => (((time - START) / EVERY_MS) * 37) % 101;
const TIMES = Array.from({ length: COUNT }, (_, row) => START + row * EVERY_MS);

const ofReader = (reader) => {
  const keys = reader.info().traces.map(({ key }) => key);
  return { stats: (range) => reader.stats(keys, range)[0], value: (time) => reader.values(keys, time)[0] };
};

const SOURCES = {
  'the live history'() {
    const ring = new SampleRing([CELLAR], 1);
    ring.append(Float64Array.from(TIMES.flatMap((time) => [time, valueAt(time)])));
    return { stats: (range) => ringStats(ring, 0, range), value: (time) => ringValueAt(ring, 0, time) };
  },
  'a recording'(bench) {
    writeRecording(bench.path('one.sqlite'), START, COUNT, { everyMs: EVERY_MS, valueAt });
    const reader = new RecordingReader(bench.path('one.sqlite'));
    bench.onDispose(() => reader.close());
    return ofReader(reader);
  },
  'a run'(bench) {
    for (const row of [0, 40, 80])
      writeRecording(bench.path(`run/${row}.sqlite`), TIMES[row], 40, { everyMs: EVERY_MS, valueAt });
    return ofReader(new RunReader(bench.path('run')));
  },
};

// On a sample, just beside one, or between two; often at the border of a run's files.
const cursor = fc
  .tuple(
    fc.oneof(fc.integer({ min: 0, max: COUNT - 1 }), fc.constantFrom(0, 39, 40, 79, 80)),
    fc.constantFrom(0, 0.25, -0.25, 250),
  )
  .map(([row, offset]) => TIMES[row] + offset);

for (const [name, open] of Object.entries(SOURCES))
  test(`in ${name}, the figures cover the samples at both cursors and those between, each once`, ({
    bench,
  }) => {
    const { stats, value } = open(bench);
    fc.assert(
      fc.property(cursor, cursor, (a, b) => {
        const [from, to] = [Math.min(a, b), Math.max(a, b)];
        const wanted = TIMES.filter((time) => time > from - EVERY_MS && time <= to).map(valueAt);
        const { count, min, max, mean } = stats({ from, to });
        expect(count).toBe(wanted.length);
        if (count === 0) return;
        expect([min, max]).toEqual([Math.min(...wanted), Math.max(...wanted)]);
        expect(mean).toBeCloseTo(wanted.reduce((sum, one) => sum + one) / count, 9);
        for (const read of [value(a), value(b)]) expect(read < min || read > max).toBe(false);
      }),
      { numRuns: 60 },
    );
  });
