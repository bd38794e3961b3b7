import { expect, test } from 'vitest';
import { LimitLatch } from './limit-latch';

// The readings are a second apart, and given by how far they lie past the limit.
test.each([
  ['is raised only beyond the band', 1, 0, [0, 1, 1.1], '001'],
  ['ends only beyond the band on the other side', 1, 0, [2, 0, -1, -1.1], '1110'],
  ['waits for the delay, but ends at once', 0, 2000, [1, 1, 1, -1, 1], '00100'],
  ['starts its delay anew after a reading in the band', 1, 2000, [2, 2, 1, 2, 2, 2], '000001'],
  ['takes binary noise for no crossing', 0, 0, [1e-11, 1, -1e-11, -1e-9], '0110'],
])('an alarm %s', (_, band, delayMs, readings, expected) => {
  const latch = new LimitLatch();
  const states = readings.map((excess, index) => {
    latch.update(excess, band, 100, delayMs, 5000 + 1000 * index);
    return Number(latch.isSet);
  });
  expect(states.join('')).toBe(expected);
});

test('a reading exactly on a limit of 0 neither raises nor ends an alarm', () => {
  for (const wasSet of [false, true]) {
    const latch = new LimitLatch(wasSet);
    latch.update(0, 0, 0, 0, 0);
    expect(latch.isSet).toBe(wasSet);
  }
});
