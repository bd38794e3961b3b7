import { expect, test } from 'vitest';
import { calendarOf, systemClock } from './clock';

test('time stamps follow a jump either way, but no jitter', () => {
  let monotonic = 0;
  let calendar = 1_000_000;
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

test('an exact timer is never early, and can be cancelled', async () => {
  let wasCalled = false;
  systemClock.afterExactly(1.5, () => (wasCalled = true))();
  for (const ms of [0.2, 1.7, 3.4]) {
    const start = systemClock.now();
    await new Promise((resolve) => systemClock.afterExactly(ms, resolve));
    expect(systemClock.now() - start).toBeGreaterThanOrEqual(ms);
  }
  expect(wasCalled).toBe(false);
});
