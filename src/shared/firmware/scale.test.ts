import { expect, test } from 'vitest';
import { SCALE_PRESETS, calibrate, convertLimits, percentPreset, reviewScale, scaled } from './scale';

const PLAIN = { unit: '', factor: 1, offset: 0, high: null, low: null };

test("the datasheet's two scaling examples", () => {
  expect([
    scaled(20, SCALE_PRESETS.fahrenheit),
    scaled(5, percentPreset(5)),
    percentPreset(5).factor,
  ]).toEqual([68, 100, 20]);
});

test('two points give the line through them', () => {
  expect(calibrate([0, 32], [100, 212])).toEqual({ factor: 1.8, offset: 32 });
  expect([calibrate([1, 2], [1, 3]), calibrate([1, 2], [3, 2])]).toEqual([undefined, undefined]);
});

test('converted limits mean the same, also where the sign changes', () => {
  expect(convertLimits({ high: 30, low: null }, PLAIN, SCALE_PRESETS.fahrenheit)).toEqual({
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
  [{ ...SCALE_PRESETS.fahrenheit, high: 250, low: -60 }, []],
])('%j is pointed out as %j', (fields, keys) => {
  expect(reviewScale({ ...PLAIN, ...fields }, [], [-55, 125]).map(({ message }) => message.key)).toEqual(
    keys,
  );
});
