import { expect, test } from 'vitest';
import { calendarOf } from './clock';

test('time stamps follow a sleep or a jump forwards, and never run backwards', () => {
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
  expect([after(10, 0), after(10, 60_000), after(10, -3_600_000), after(10, 0)]).toEqual([
    1_000_010, 1_060_020, 1_060_030, 1_060_040,
  ]);
});
