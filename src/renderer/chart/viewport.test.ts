import { expect, test } from 'vitest';
import { SampleRing } from '../../shared/sample-ring';
import { autoDomain, timeStep, valueTicks } from './ticks';
import { findTrigger } from './trigger';
import { panned, rangeOf, zoomed } from './viewport';

const BOUNDS = { from: 0, to: 100_000 };

test('zooming keeps the time under the pointer, and a live view goes on following down to 1 s', () => {
  expect(rangeOf(zoomed({ span: 40_000, end: 60_000 }, BOUNDS, 0.5, 0.25), BOUNDS)).toEqual({
    from: 25_000,
    to: 45_000,
  });
  expect(zoomed({ span: 1500, end: null }, BOUNDS, 0.5)).toEqual({ span: 1000, end: null });
  expect(zoomed({ span: 80_000, end: null }, BOUNDS, 2)).toEqual({ span: 'all', end: null });
});

test('panning stays where there is data', () => {
  const range = { from: 10_000, to: 20_000 };
  expect([panned(range, BOUNDS, -1e6).end, panned(range, BOUNDS, 1e6).end]).toEqual([10_000, 100_000]);
});

test('an automatic scale is round, holds the data, and rests while it fits', () => {
  const domain = autoDomain(0.5, 4.5, 0.001);
  expect([domain, valueTicks(domain, 5), timeStep(10_000, 8)]).toEqual([[0, 5], [0, 1, 2, 3, 4, 5], 2000]);
  expect(autoDomain(0.9, 4.1, 0.001, domain)).toBe(domain);
  const [low, high] = autoDomain(2 ** 31, 2 ** 31, 1);
  expect(low < 2 ** 31 && high > 2 ** 31).toBe(true);
});

test('an edge needs a crossing, a level does not, and no edge is seen across a gap', () => {
  const ring = new SampleRing([{ id: 'ADC0', kind: 'number' }], 1);
  ring.append(Float64Array.from([3, 1, NaN, 3, 1, 3].flatMap((value, time) => [time, value])));
  expect(
    ['rising', 'falling', 'above', 'below'].map((mode) => findTrigger(ring, 0, { mode, level: 2 }, 0)),
  ).toEqual([5, 1, 0, 1]);
  expect(findTrigger(ring, 0, { mode: 'falling', level: 2 }, 5)).toBeUndefined();
});
