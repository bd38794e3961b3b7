import { expect, test } from 'vitest';
import { Dropouts } from './dropouts';

const MINUTE = 60_000;

test.each([
  ['two are no alarm', [1, 2], 2, false],
  ['three in 10 minutes are', [21, 22, 30], 30, true],
  ['three that span 10 minutes are not', [1, 2, 11], 11, false],
  ['one that is noted twice counts once', [1, 1, 2, 2], 2, false],
  ['the alarm lasts for 10 minutes after the last', [1, 2, 3, 4], 13.9, true],
  ['the alarm ends after 10 minutes without one', [1, 2, 3], 13, false],
  ['a single one prolongs an open alarm', [1, 2, 3, 12.5], 22, true],
])('dropouts: %s', (_, minutes, at, isAlarm) => {
  const dropouts = new Dropouts(false, 0);
  for (const minute of minutes) dropouts.note(minute * MINUTE);
  expect(dropouts.areFrequent(at * MINUTE)).toBe(isAlarm);
});

test('dropouts: an alarm from before a restart needs 10 quiet minutes to end', () => {
  const dropouts = new Dropouts(true, MINUTE);
  expect([10.9, 11].map((minute) => dropouts.areFrequent(minute * MINUTE))).toEqual([true, false]);
});
