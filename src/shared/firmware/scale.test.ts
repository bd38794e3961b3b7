import { expect, test } from 'vitest';
import { WITHIN_LIMITS, nextLimitState } from './limits';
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
  [{ low: 30, high: 20 }, ['scale.lowAboveHigh']],
  [{ factor: 0 }, ['scale.factorZero']],
  [{ high: 130 }, ['scale.outOfRange']],
  [{ ...SCALE_PRESETS.fahrenheit, high: 250, low: -60 }, []],
])('%j is pointed out as %j', (fields, keys) => {
  expect(reviewScale({ ...PLAIN, ...fields }, [], [-55, 125]).map(({ message }) => message.key)).toEqual(
    keys,
  );
});

test('a limit sets beyond +2 LSB and clears beyond -2 LSB, and a missing value changes nothing', () => {
  const follow = (values, side) => {
    let state = WITHIN_LIMITS;
    return values.map((value) =>
      Number((state = nextLimitState(state, value, { high: 25, low: 5 }, 0.0625))[side]),
    );
  };
  expect(follow([25, 25.125, 25.1875, 25, NaN, 24.875, 24.8125, NaN, 25.1], 'high')).toEqual([
    0, 0, 1, 1, 1, 1, 0, 0, 0,
  ]);
  expect(follow([4.875, 4.8125, 5.125, 5.1875], 'low')).toEqual([0, 1, 1, 0]);
});
