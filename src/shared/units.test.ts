import { expect, test } from 'vitest';
import { conversion, converted, convertedLine } from './units';

test.each([
  [20, '°C', '°F', 68],
  [32, '° f', 'K', 273.15],
  [0.005, 'mm', 'µm', 5],
  [1, 'Zoll', 'mm', 25.4],
  [1.5, 'V', 'mV', 1500],
  [2, 'bar', 'hPa', 2000],
])('%d %s in %s is %d', (value, from, to, result) => {
  expect(converted(value, conversion(from, to))).toBe(result);
});

test('only known units of one quantity are converted', () => {
  const pairs = [
    ['V', '°C'],
    ['', 'mm'],
    ['MV', 'V'],
    ['mPa', 'Pa'],
    ['constructor', 'm'],
  ];
  expect(pairs.filter(([from, to]) => conversion(from, to))).toEqual([]);
});

test.each([
  ['°C', '°F'],
  ['°F', 'K'],
  ['mm', 'in'],
  ['bar', 'psi'],
])('%s to %s and back gives what was typed', (a, b) => {
  for (const line of [
    { factor: 1, offset: 0 },
    { factor: 0.005, offset: -0.3 },
  ])
    expect(convertedLine(convertedLine(line, conversion(a, b)), conversion(b, a))).toEqual(line);
});
