import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, expect, test, vi } from 'vitest';
import { profileOf } from '../../../../test/support/rig';
import { Workbench } from '../../../../test/support/system';
import { shownValue } from '../../../shared/channels';
import { message } from '../../../shared/message';
import { USUAL_DECIMALS, fineDecimalsOf } from '../../../shared/numbers';
import { DIALECTS } from './csv';
import { CsvBytes } from './csv-bytes';
import { exportCsv } from './export';
import { intervalsOf } from './intervals';
import { StreamLayout } from '../layout';
import { RecordingWriter } from '../write/writer';

// Both fast ways of an export are held to plain ones, which work on the samples that went into the files.

vi.stubEnv('TZ', 'Europe/Berlin');
const bench = new Workbench();
afterAll(() => (vi.unstubAllEnvs(), bench.dispose()));

/** Shortly before summer time ends. */
const START = Date.UTC(2026, 9, 25, 0, 30);
const number = (id, rest) => ({ id, name: '', unit: '', kind: 'number', decimals: 3, ...rest });
const CHANNELS = [
  number('L0', { kind: 'level', step: 1 }),
  number('L1', { kind: 'level', step: 1 }),
  number('DOOR', { kind: 'level' }),
  number('POS', { step: 1 }),
  number('DIST', { step: -0.005, follows: 'POS' }),
  number('THIRD', { step: 1 / 3 }),
  number('TINY', { step: 1e-15 }),
  number('FREE'),
  number('BYTE', { step: 1, shown: { factor: 100 / 255, offset: 0, unit: '', decimals: 1 } }),
];
const LAYOUT = new StreamLayout(1, CHANNELS);
const BOARDS = ['A', 'B'];

const orMissing = (values) => fc.option(values, { nil: null, freq: 6 });
const cells = fc.tuple(
  fc.nat(1),
  fc.nat(1),
  orMissing(fc.nat(1)),
  orMissing(fc.integer()),
  orMissing(fc.integer({ min: -999, max: 999 })),
  orMissing(fc.integer()),
  orMissing(fc.integer().map((whole) => whole / 7001)),
  orMissing(fc.nat(255)),
);
const valuesOf = (stored) =>
  stored.toSpliced(4, 0, stored[3]).map((cell, channel) => LAYOUT.valueOf(channel, cell));

const cases = fc.record({
  form: fc.constantFrom('international', 'german'),
  units: fc.boolean(),
  events: fc.boolean(),
  ids: fc.subarray(
    CHANNELS.map(({ id }) => id),
    { minLength: 1 },
  ),
  /** The rows repeat these. Null is a gap. */
  pattern: fc.array(orMissing(cells.map(valuesOf)), { minLength: 1, maxLength: 23, size: 'max' }),
  everyMs: fc.constantFrom(6.25, 500, 4000, 100_000),
  counts: fc.array(fc.constantFrom(1, 40, 333, 2100), { minLength: 1, maxLength: 2 }),
  skipped: fc.nat(30),
  isUnfinished: fc.boolean(),
});

let runs = 0;

/** Writes a file for each count, in which the boards take turns, and gives the export's cells beside the samples in its range. */
async function exported(
  { form, units, events, ids, pattern, everyMs, counts, skipped, isUnfinished },
  intervalMs,
) {
  const recording = bench.path(`run-${runs++}`);
  mkdirSync(recording);
  const [samples, writers] = [[], []];
  for (const count of counts) {
    const writer = new RecordingWriter(
      join(recording, `${writers.length}.sqlite`),
      START + samples.length * everyMs,
    );
    const head = { address: 'sim://TEMP12', profile: profileOf('TEMP12'), channels: CHANNELS };
    const entries = BOARDS.map((board, index) => ({
      type: 'stream',
      head: { ...head, id: index + 1, board },
    }));
    for (let row = 0; row < BOARDS.length * count; row++) {
      const [time, board] = [START + samples.length * everyMs, row % BOARDS.length];
      const values = pattern[samples.length % pattern.length];
      samples.push({ time, board, values });
      entries.push(
        values
          ? { type: 'samples', stream: board + 1, rows: Float64Array.of(time, ...values) }
          : { type: 'gap', stream: board + 1, time },
      );
    }
    const mark = {
      time: samples.at(-1).time,
      board: '',
      kind: 'note',
      message: message('plain', { text: 'Tür' }),
    };
    writer.append([...entries, { type: 'mark', mark, text: 'Tür' }]);
    writers.push(writer);
  }
  for (const writer of writers.splice(0, writers.length - Number(isUnfinished))) writer.close(START);
  const range = {
    from: samples[Math.min(skipped, 2 * counts[0] - 1)].time,
    to: samples.at(-1).time - (skipped % 2) * 0.5,
  };
  range.to = Math.max(range.from, range.to);
  const file = `${recording}.csv`;
  const channels = BOARDS.flatMap((board) => ids.map((id) => `${board}:${id}`));
  const job = { recording, file, form, units, events, channels, range, intervalMs, overwrite: false };
  await exportCsv(job, { onProgress() {}, onProblem: expect.unreachable, isCancelled: () => false });
  writers[0]?.close();
  const isInRange = ({ time }) => time >= range.from && time <= range.to;
  const ends = counts.map((_, index) => samples[2 * counts.slice(0, index + 1).reduce((a, b) => a + b) - 1]);
  return {
    lines: readFileSync(file, 'utf8').split(DIALECTS[form].lineEnd).slice(1, -1),
    samples: samples.filter(isInRange),
    noted: new Set(ends),
    columns: BOARDS.flatMap((_, board) =>
      ids.map((id) => ({ board, at: CHANNELS.findIndex((channel) => channel.id === id) })),
    ),
  };
}

const valueIn = (sample, { board, at }) =>
  sample.board === board && sample.values ? sample.values[at] : NaN;

test.each(Object.keys(DIALECTS))('any time and number has the bytes of its text in the %s form', (form) => {
  const dialect = DIALECTS[form];
  const bytes = new CsvBytes(dialect);
  const decimal = fc
    .tuple(fc.oneof(fc.integer(), fc.maxSafeInteger()), fc.nat(12))
    .map(([digits, shift]) => Number(`${digits}e-${shift}`));
  const times = fc.integer({ min: 0, max: 4e15 }).map((ticks) => ticks / 1000);
  fc.assert(
    fc.property(times, times, fc.array(fc.oneof(fc.double(), decimal)), (time, since, values) => {
      bytes.time(time, since);
      bytes.numbers(Float64Array.from(values));
      expect(bytes.take().toString()).toBe(
        [dialect.time(time, since), ...values.map(dialect.number)].join(dialect.separator),
      );
    }),
    { seed: 1, numRuns: 3000 },
  );
});

test('a raw export is the text of each sample', { timeout: 120_000 }, async () => {
  await fc.assert(
    fc.asyncProperty(cases, async (chosen) => {
      const { lines, samples, noted, columns } = await exported(chosen);
      const { time, number: text, separator } = DIALECTS[chosen.form];
      const expected = samples.flatMap((sample) => {
        const start = time(sample.time, sample.time - samples[0].time);
        const values = columns.map((column) => {
          const value = valueIn(sample, column);
          return text(chosen.units ? shownValue(CHANNELS[column.at], value) : value);
        });
        if (!chosen.events) return [[start, ...values]];
        return [
          [start, ...values, ''],
          ...(noted.has(sample) ? [[start, ...columns.map(() => ''), 'Tür']] : []),
        ];
      });
      expect(lines.join('\n')).toBe(expected.map((row) => row.join(separator)).join('\n'));
    }),
    { seed: 1, numRuns: 30, endOnFailure: true },
  );
});

test('means from the summaries are those of the samples', { timeout: 120_000 }, async () => {
  const lengths = fc.constantFrom(10_000, 30_000, 47_001, 600_000, 3_600_000, 86_400_000);
  await fc.assert(
    fc.asyncProperty(cases, lengths, async (chosen, intervalMs) => {
      const { lines, samples, columns } = await exported({ ...chosen, events: false }, intervalMs);
      const { time, separator, isLocal } = DIALECTS[chosen.form];
      const intervalAt = intervalsOf(intervalMs, isLocal);
      const groups = new Map();
      for (const sample of samples) {
        const { from } = intervalAt(sample.time);
        (groups.get(from) ?? groups.set(from, []).get(from)).push(sample);
      }
      expect(lines).toHaveLength(groups.size);
      const wrong = [...groups].filter(([from, group], row) => {
        const start = time(from, from - groups.keys().next().value) + separator;
        const texts = lines[row].slice(start.length).split(separator);
        const isRight = (column, place) => {
          const values = group
            .map((sample) => valueIn(sample, column))
            .filter((value) => !Number.isNaN(value));
          if (values.length === 0) return texts[place] === '';
          const { step, shown } = CHANNELS[column.at];
          const mean =
            (values.reduce((a, b) => a + b) / values.length) * (chosen.units && shown ? shown.factor : 1);
          // Rounded to the nearest last digit. The order of adding may decide a tie.
          const reach = 0.501 * 10 ** -(fineDecimalsOf(step) ?? USUAL_DECIMALS) + 1e-14 * Math.abs(mean);
          return Math.abs(parseFloat(texts[place].replace(',', '.')) - mean) <= reach;
        };
        return !lines[row].startsWith(start) || !columns.every(isRight);
      });
      expect(wrong.map(([from]) => from)).toEqual([]);
    }),
    { seed: 1, numRuns: 40, endOnFailure: true },
  );
});
