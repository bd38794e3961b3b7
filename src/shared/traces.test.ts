import { expect, test } from 'vitest';
import { SampleRing } from './sample-ring';
import { bucketWidth, ringColumns, ringStats, ringValueAt } from './traces';

const VOLTS = { id: 'ADC0', name: '', unit: 'V', kind: 'number', decimals: 3 };

function ringOf(count, valueAt) {
  const ring = new SampleRing([VOLTS], 1);
  ring.append(
    Float64Array.from({ length: 2 * count }, (_, cell) => (cell % 2 ? valueAt(cell >> 1) : 10 * (cell >> 1))),
  );
  return ring;
}
const points = (columns) =>
  Array.from({ length: columns.length / 3 }, (_, index) => [...columns.slice(3 * index, 3 * index + 3)]);

test('the history keeps the newest samples in a fixed amount of memory', () => {
  const ring = ringOf(100_000, (row) => row);
  expect([ring.data.byteLength, ring.length, ring.valueAt(0, 0)]).toEqual([
    2 ** 20,
    65_536,
    100_000 - 65_536,
  ]);
  expect([...ring.toRows().slice(-2), ring.toRows()[1]]).toEqual([999_990, 99_999, 100_000 - 65_536]);
});

test('old values are blanked when the unit changes, but not when the name does', () => {
  const ring = ringOf(3, () => 7);
  ring.described([{ ...VOLTS, name: 'Tank' }]);
  expect(ring.valueAt(1, 0)).toBe(7);
  ring.described([{ ...VOLTS, unit: '%' }]);
  expect(ring.valueAt(1, 0)).toBeNaN();
});

test('a one-sample spike shows at every zoom', () => {
  const ring = ringOf(60_000, (row) => (row === 31_234 ? 9 : 1));
  for (let span = 20; span < 2e6; span *= 1.7) {
    const range = { from: 312_340 - span / 3, to: 312_340 + span };
    const columns = points(ringColumns(ring, 0, range, bucketWidth(range, 800)));
    expect(Math.max(...columns.map(([, , high]) => high))).toBe(9);
    expect(columns.length).toBeLessThan(1200);
  }
});

test('panning does not change the columns', () => {
  const ring = ringOf(5000, (row) => Math.sin(row));
  const inner = (from) =>
    points(ringColumns(ring, 0, { from, to: from + 20_000 }, 64)).filter(
      ([time]) => time > 5000 && time < 15_000,
    );
  expect(inner(1013)).toEqual(inner(1000));
});

test('a gap breaks the line even inside one column, and is left out of the figures', () => {
  const ring = ringOf(100, (row) => (row === 50 ? NaN : row));
  expect(
    points(ringColumns(ring, 0, { from: 0, to: 1000 }, 128)).filter(([, low]) => Number.isNaN(low)),
  ).toHaveLength(1);
  expect(ringStats(ring, 0, { from: 480, to: 520 })).toEqual({ count: 4, min: 48, max: 52, mean: 50 });
  expect([499, 505, -1].map((time) => ringValueAt(ring, 0, time))).toEqual([49, NaN, NaN]);
});

test('a channel that is added or removed leaves the past of the others', () => {
  const formula = { ...VOLTS, id: 'F2' };
  const ring = new SampleRing([VOLTS, formula], 1);
  const count = ring.capacity + 10;
  for (let time = 1; time <= count; time++) ring.append(Float64Array.of(time, 2 * time, 3 * time));
  const wider = ring.described([VOLTS, { ...VOLTS, id: 'F1' }, formula]);
  expect([wider.length, wider.timeAt(0)]).toEqual([wider.capacity, count - wider.capacity + 1]);
  wider.append(Float64Array.of(count + 1, 7, 8, 9));
  expect([...wider.toRows().slice(-8)]).toEqual([count, 2 * count, NaN, 3 * count, count + 1, 7, 8, 9]);
  expect([...wider.described([formula]).toRows().slice(-4)]).toEqual([count, 3 * count, count + 1, 9]);
});
