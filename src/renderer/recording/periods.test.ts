import { expect, test } from 'vitest';
import { rangeOf } from '../chart/viewport';
import { viewportOf } from './periods';

const NOW = new Date(2027, 0, 15, 12).getTime();
const RECORDED = { from: 0, to: NOW - 500 };

test('last month runs from local midnight to just before the next month, also over the new year', () => {
  const { from, to } = rangeOf(viewportOf('lastMonth', RECORDED, NOW), RECORDED);
  expect(from).toBe(new Date(2026, 11, 1).getTime());
  expect(new Date(2027, 0, 1).getTime() - to).toBeCloseTo(0.001, 3);
});

test('the last 24 hours follow a growing run, and do not pass off an old one as recent', () => {
  expect(viewportOf('day', RECORDED, NOW)).toEqual({ span: 86_400_000, end: null });
  expect(viewportOf('day', { from: 0, to: NOW - 9e8 }, NOW).end).toBe(NOW);
});
