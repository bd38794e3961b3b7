import { expect, test } from 'vitest';
import { readNumber } from './read-number';

test.each([
  ['80 °C', { unit: '°C' }, 80],
  [' 10s ', { unit: 's' }, 10],
  ['−1,5 V', { unit: 'V' }, -1.5],
  ['80 °F', { unit: '°C' }, 'invalid'],
  ['10 ms', { unit: 's' }, 'invalid'],
  ['s', { unit: 's' }, 'invalid'],
  ['7o', {}, 'invalid'],
  ['21/min', { unit: '1/min' }, 'invalid'],
  ['2 1/min', { unit: '1/min' }, 2],
  ['5.000', { language: 'de', isWhole: true }, 5000],
  ['5,000', { isWhole: true }, 5000],
  ['5,000', { language: 'de', isWhole: true }, 'ambiguous'],
  ['5.000', { isWhole: true }, 'ambiguous'],
  ['5.000', { language: 'de' }, 'ambiguous'],
  ['5,000', { language: 'de' }, 5],
  ['1.234,5', { language: 'de' }, 1234.5],
  ['1,000,000', {}, 1e6],
  ['1.23.4', { language: 'de' }, 'invalid'],
  ['1.500', { language: 'de', range: [0, 255] }, 1.5],
  ['2.5', { isWhole: true }, 'whole'],
  ['1,2e-9', { language: 'de' }, 1.2e-9],
])('%j with %j is %j', (text, options, expected) => {
  expect(readNumber(text, { language: 'en', range: [-1e9, 1e9], ...options })).toBe(expected);
});
