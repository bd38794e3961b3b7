import { expect, test } from 'vitest';
import { convertedLimits, lineBetween } from '../profile/rescaling';
import { calibrate, percentPreset, reviewScale, scaled } from './scale';

const FAHRENHEIT = { factor: 1.8, offset: 32 };
const convertLimits = (limits, from, to) => convertedLimits(limits, lineBetween(from, to));
const PLAIN = { unit: '', factor: 1, offset: 0, high: null, low: null };

test("the datasheet's two scaling examples", () => {
  expect([scaled(20, FAHRENHEIT), scaled(5, percentPreset(5)), percentPreset(5).factor]).toEqual([
    68, 100, 20,
  ]);
});

test('two points give the line through them', () => {
  expect(calibrate([0, 32], [100, 212])).toEqual({ factor: 1.8, offset: 32 });
  expect([calibrate([1, 2], [1, 3]), calibrate([1, 2], [3, 2])]).toEqual([undefined, undefined]);
});

test('converted limits mean the same, also where the sign changes', () => {
  expect(convertLimits({ high: 30, low: null }, PLAIN, FAHRENHEIT)).toEqual({
    high: 86,
    low: null,
  });
  expect(convertLimits({ high: 4, low: 1 }, PLAIN, { factor: -20, offset: 100 })).toEqual({
    high: 80,
    low: 20,
  });
});

test.each([
  [{ factor: 0 }, ['scale.factorZero']],
  [{ high: 130 }, ['scale.outOfRange']],
  [{ ...FAHRENHEIT, high: 250, low: -60 }, []],
])('%j is pointed out as %j', (fields, keys) => {
  expect(reviewScale({ ...PLAIN, ...fields }, [], [-55, 125]).map(({ message }) => message.key)).toEqual(
    keys,
  );
});

test('a small factor keeps its digits in values, limits and calibration', () => {
  const nano = { factor: 1e-9, offset: 0 };
  expect([scaled(1.234, nano), scaled(3, { factor: 1e-9, offset: -3e-9 })]).toEqual([1.234e-9, 0]);
  expect(convertLimits({ high: 4.9, low: null }, PLAIN, nano).high).toBe(4.9e-9);
  expect(convertLimits({ high: 4.9e-9, low: null }, nano, PLAIN).high).toBe(4.9);
  expect(calibrate([1, 2.5e-10], [3, 5.5e-10])).toEqual({ factor: 1.5e-10, offset: 1e-10 });
});

test('a factor of 0.001 or more rounds to six decimals', () => {
  expect([0.001, -0.0017, 1.5].map((factor) => scaled(1.23456789, { factor, offset: 0 }))).toEqual([
    0.001235, -0.002099, 1.851852,
  ]);
});
