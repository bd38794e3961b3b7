import { afterEach, expect, test, vi } from 'vitest';
import { intervalsOf } from './intervals';

const HOUR = 3_600_000;
afterEach(() => void vi.unstubAllEnvs());

/** The lengths in hours of the intervals that follow each other from a local midnight on. */
function lengths(zone, day, hours, count) {
  vi.stubEnv('TZ', zone);
  const intervalAt = intervalsOf(hours * HOUR, true);
  let time = Date.parse(`${day}T00:00`);
  return Array.from({ length: count }, () => {
    const { from, to } = intervalAt(time);
    expect([from, intervalsOf(hours * HOUR, true)(to - 1).from]).toEqual([time, time]);
    time = to;
    return (to - from) / HOUR;
  });
}

test('days and their parts follow local midnight across both changes of summer time', () => {
  expect(lengths('Europe/Berlin', '2026-03-28', 24, 3)).toEqual([24, 23, 24]);
  expect(lengths('Europe/Berlin', '2026-10-24', 24, 3)).toEqual([24, 25, 24]);
  expect(lengths('Europe/Berlin', '2026-03-29', 2, 3)).toEqual([2, 1, 2]);
  expect(lengths('Europe/Berlin', '2026-10-25', 6, 5)).toEqual([7, 6, 6, 6, 6]);
  expect(lengths('Europe/Berlin', '2026-10-25', 1, 5)).toEqual([1, 1, 1, 1, 1]);
});

test('hours are local where the zone is half an hour off, and a day may lack its midnight', () => {
  expect(lengths('Asia/Kolkata', '2026-10-25', 1, 2)).toEqual([1, 1]);
  expect(lengths('America/Santiago', '2026-09-05', 24, 3)).toEqual([24, 23, 24]);
});

test('other intervals are counted from 1970', () => {
  vi.stubEnv('TZ', 'Europe/Berlin');
  expect(intervalsOf(7000, true)(15_000).from).toBe(14_000);
  expect(intervalsOf(24 * HOUR, false)(47 * HOUR).from).toBe(24 * HOUR);
});
