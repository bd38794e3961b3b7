import { expect, test } from 'vitest';
import { calendarOf } from './clock';

test('time stamps follow a jump either way, but no jitter', () => {
  let [monotonic, calendar] = [0, 1_000_000];
  const wall = calendarOf(
    () => monotonic,
    () => calendar,
  );
  const after = (elapsed, jump) => {
    monotonic += elapsed;
    calendar += elapsed + jump;
    return wall(monotonic);
  };
  expect([after(10, 0), after(10, 60_000), after(10, -3_600_000), after(10, -900)]).toEqual([
    1_000_010, 1_060_020, -2_539_970, -2_539_960,
  ]);
});
