import { expect, test } from 'vitest';
import { formatDuration, formatNumber } from './text';

test.each([
  [0.25, '0.25 ms'],
  [999.99, '1 s'],
  [12_345.6, '12.35 s'],
  [59_999, '1 min'],
  [120_000, '2 min'],
  [121_080, '2 min 1 s'],
  [-90_000, '-1 min 30 s'],
  [3_599_800, '1 h'],
  [5_410_000, '1 h 30 min'],
  [86_400_000, '24 h'],
  [7 * 86_400_000, '7 days'],
])('%d ms read "%s"', (ms, text) => {
  expect(formatDuration(ms)).toBe(text);
});

test('a huge reading has an exponent', () => {
  expect([1e12, -6.18e17].map((value) => formatNumber(value, 1))).toEqual([
    '1000000000000.0',
    '-6.18000e+17',
  ]);
});
