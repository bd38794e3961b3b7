import { expect, test } from 'vitest';
import { SampleRing } from '../../shared/sample-ring';
import { autoDomain, timeStep, valueTicks } from './ticks';
import { findTrigger } from './trigger';
import { centredOn, msUntilDue, msUntilMoved, placeOfNote, panned, rangeOf, zoomed } from './viewport';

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

const HOUR = { from: 0, to: 3_600_000 };

test('a note lands in view', () => {
  const held = { span: 10_000, end: 50_000 };
  expect(placeOfNote({ ...held, cursors: null }, HOUR, true)).toEqual({ at: 'middle', time: 45_000 });
  expect(placeOfNote({ ...held, cursors: [41_000, 0] }, HOUR, true)).toEqual({ at: 'cursor', time: 41_000 });
  expect(placeOfNote({ ...held, cursors: [1000, 2000] }, HOUR, true).time).toBe(45_000);
  expect(placeOfNote({ span: 10_000, end: 2000, cursors: null }, HOUR, true).time).toBe(1000);
  expect(placeOfNote({ ...held, end: null, cursors: null }, HOUR, true)).toEqual({
    at: 'now',
    time: HOUR.to,
  });
});

test('a jump shows its event, also one just outside the samples', () => {
  expect(centredOn(1_000_000, { span: 'all', end: null }, HOUR)).toEqual({ span: 360_000, end: 1_180_000 });
  for (const time of [-500, 0, HOUR.to, HOUR.to + 500]) {
    const { from, to } = rangeOf(centredOn(time, { span: 5000, end: 9000 }, HOUR), HOUR);
    expect([from < time, time < to]).toEqual([true, true]);
  }
});

test('a live view is drawn once per pixel, and a held one not at all', () => {
  const waitFor = (span, end) => msUntilMoved(rangeOf({ span, end }, HOUR), HOUR, 1000);
  expect([waitFor(60_000, null), waitFor('all', null), waitFor(60_000, 100_000)]).toEqual([
    60,
    1000,
    Infinity,
  ]);
});

test('a computer that draws slowly gets fewer frames, and at least one a second', () => {
  expect([0.2, 1.5, 30].map((drawingMs) => msUntilDue(50, drawingMs))).toEqual([50, 150, 1000]);
  expect([msUntilDue(60, 0.2), msUntilDue(Infinity, 0.2)]).toEqual([480, Infinity]);
});
