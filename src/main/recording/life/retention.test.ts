import { expect, test } from 'vitest';
import { pastLimits } from './retention';
import { continuousService } from '../../studio/continuous/service';

/** The days that go, of files of 1 GB that were written in this order. The last one is open. */
function deleted(days, limits) {
  const files = days.map((day, number) => ({ number, day, bytes: 1e9, isOpen: number === days.length - 1 }));
  return pastLimits(files, { keepDays: null, keepGb: null, ...limits }, days.at(-1)).map(({ day }) => day);
}

test('today and as many whole days as asked for are kept', () => {
  expect(deleted([1, 2, 2, 3, 3, 4, 5], { keepDays: 2 })).toEqual([1, 2, 2]);
  expect(deleted([1, 2, 3], {})).toEqual([]);
});

test('a clock that is years off counts as one day, and its file goes in its turn', () => {
  expect(deleted([101, 102, 103, 104, 30_000], { keepDays: 3 })).toEqual([101]);
  expect(deleted([101, 102, 103, 104, 0], { keepDays: 3 })).toEqual([101]);
  expect(deleted([101, 0, 30_000, 102, 103], { keepDays: 3 })).toEqual([]);
  expect(deleted([30_000, 101, 102, 103, 104], { keepDays: 3 })).toEqual([30_000]);
});

test('the size limit takes what was written first, and never the open file', () => {
  expect(deleted([7, 8, 0, 9], { keepGb: 2.5 })).toEqual([7, 8]);
  expect(deleted([7, 8], { keepGb: 0.5 })).toEqual([7]);
});

test('files of an earlier release whose counts collide go by their dates', () => {
  const files = [1, 2, 3, 1, 2].map((number, day) => ({
    file: `${day}`,
    number,
    day,
    bytes: 1e9,
    isOpen: false,
  }));
  expect(pastLimits(files, { keepDays: null, keepGb: 2 }, 5).map(({ day }) => day)).toEqual([0, 1, 2]);
});

test('flags are read strictly, because they delete files', () => {
  const { fromFlags } = continuousService;
  expect(fromFlags({})).toEqual({});
  expect(fromFlags({ record: true, 'keep-days': 'none', 'keep-gb': '0,5' })).toEqual({
    isOn: true,
    keepDays: null,
    keepGb: 0.5,
  });
  for (const text of ['0', '-1', '1.5', '', 'week', '1e9', true])
    expect(() => fromFlags({ 'keep-days': text })).toThrow('continuous.badDays');
  for (const text of ['0', '1,000', '5MB'])
    expect(() => fromFlags({ 'keep-gb': text })).toThrow('continuous.badGb');
});
