import fc from 'fast-check';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { DAYS, minutesOf, scheduleAt } from './schedule';

beforeAll(() => void vi.stubEnv('TZ', 'Europe/Berlin'));
afterAll(() => void vi.unstubAllEnvs());

function at(schedule, time) {
  const { isOpen, until } = scheduleAt(schedule, Date.parse(time));
  return [isOpen, until && new Date(until).toISOString().slice(0, 16)];
}

test('reads times of day', () => {
  expect(['6:00', '06:05', '24:00', '00:00'].map(minutesOf)).toEqual([360, 365, 1440, 0]);
  for (const text of ['', '6', '24:01', '6:60', '6.00', '-1:00']) expect(minutesOf(text)).toBeUndefined();
});

test('a window includes its start and not its end', () => {
  const light = [{ from: '06:00', to: '22:00' }];
  expect(at(light, '2026-12-24T05:59:59+01:00')).toEqual([false, '2026-12-24T05:00']);
  expect(at(light, '2026-12-24T06:00:00+01:00')).toEqual([true, '2026-12-24T21:00']);
  expect(at(light, '2026-12-24T22:00:00+01:00')).toEqual([false, '2026-12-25T05:00']);
});

test('a window across midnight belongs to the day on which it begins', () => {
  const night = [{ days: ['sun'], from: '22:00', to: '06:00' }];
  expect(at(night, '2026-12-27T03:00+01:00')).toEqual([false, '2026-12-27T21:00']);
  expect(at(night, '2026-12-28T03:00+01:00')).toEqual([true, '2026-12-28T05:00']);
});

test('windows that touch are one, and a whole week never changes', () => {
  const two = [
    { from: '06:00', to: '12:00' },
    { from: '12:00', to: '13:07' },
  ];
  expect(at(two, '2026-12-24T07:00+01:00')).toEqual([true, '2026-12-24T12:07']);
  expect(at([{ from: '00:00', to: '24:00' }], '2026-12-24T07:00Z')).toEqual([true, undefined]);
});

test('summer time skips a window in spring, repeats it in autumn, and leaves 06:00 at 06:00', () => {
  const early = [{ from: '02:15', to: '02:45' }];
  expect(at(early, '2027-03-28T01:00+01:00')).toEqual([false, '2027-03-29T00:15']);
  expect(at(early, '2026-10-25T02:20+02:00')).toEqual([true, '2026-10-25T00:45']);
  expect(at(early, '2026-10-25T02:50+02:00')).toEqual([false, '2026-10-25T01:15']);
  expect(at([{ from: '02:15', to: '04:00' }], '2027-03-28T01:00+01:00')).toEqual([false, '2027-03-28T01:00']);
  expect(at([{ from: '06:00', to: '22:00' }], '2027-03-27T23:00+01:00')).toEqual([false, '2027-03-28T04:00']);
});

test('the next change is the first minute with another state', () => {
  const time = fc
    .integer({ min: 0, max: 1439 })
    .map((minute) => new Date(minute * 60_000).toISOString().slice(11, 16));
  const window = fc
    .record({ days: fc.subarray([...DAYS], { minLength: 1 }), from: time, to: time })
    .filter(({ from, to }) => from !== to);
  const eve = fc.constantFrom(Date.UTC(2026, 9, 24), Date.UTC(2027, 2, 27));
  fc.assert(
    fc.property(
      fc.array(window, { minLength: 1, maxLength: 3 }),
      eve,
      fc.nat(2880),
      fc.double({ min: 0, max: 0.999, noNaN: true }),
      (schedule, start, minutes, share) => {
        const now = start + minutes * 60_000;
        const { isOpen, until } = scheduleAt(schedule, now);
        fc.pre(until !== undefined);
        expect(scheduleAt(schedule, until).isOpen).toBe(!isOpen);
        for (const before of [until - 1, now + share * (until - now)])
          expect(scheduleAt(schedule, before)).toEqual({ isOpen, until });
      },
    ),
    { seed: 20, numRuns: 200 },
  );
});
