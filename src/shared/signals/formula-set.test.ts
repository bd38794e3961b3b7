import { expect, test } from 'vitest';
import { withFormulas } from './formula-channels';
import { FormulaSet } from './formula-set';

const A = { id: 'A', name: '', unit: '', kind: 'number', decimals: 1 };
const profileOf = (...formulas) => ({
  channels: Object.fromEntries(formulas.map((formula, index) => [`F${index + 1}`, { formula }])),
});
const setOf = (...formulas) => new FormulaSet(profileOf(...formulas), [A]);
/** One sample a second. Gives the first formula's values. */
const run = (set, values, from = 0) =>
  values.map((value, index) => set.step(1000 * (from + index), [value])[0]);

test.each([
  ['2*A^2+1', 19],
  ['-A^2', -9],
  ['(-A)^2', 9],
  ['2^-A^2 * 512', 1],
  ['2^A^2', 512],
  ['not A > 5', 1],
  ['A == 3 and A != 4', 1],
  ['round(-2.5)', -3],
  ['round(1.005; 2)', 1.01],
  ['round(1250; -2)', 1300],
  ['0.1 + 0.2', 0.3],
  ['1 / (A - 3)', NaN],
  ['if(A > 5; sqrt(-1); 7)', 7],
])('%s is %s', (formula, value) => expect(run(setOf(formula), [3])).toEqual([value]));

test.each(['A > 5', 'A ^ 0', '0 and A', 'max(A; 1)', 'if(A; 1; 2)', 'smooth(A; 5)', 'count(A)'])(
  '%s is missing while its input is',
  (formula) => expect(run(setOf(formula), [1, NaN])[1]).toBeNaN(),
);

test('formulas use each other in any order, and inputs in their shown unit', () => {
  const duty = { ...A, shown: { factor: 100 / 255, offset: 0, unit: '%', decimals: 1 } };
  expect(new FormulaSet(profileOf('F3 + 1', 'A', 'F2 * 2'), [duty]).step(0, [51])).toEqual([41, 20, 40]);
});

test('nothing is summed or counted across a missing reading', () => {
  expect(run(setOf('integral(A)'), [2, 4, NaN, 700, 0])).toEqual([0, 3, NaN, 3, 353]);
  expect(run(setOf('count(A)'), [1, 0, 1, 0, NaN, 1, 0, 1])).toEqual([0, 0, 1, 1, NaN, 1, 1, 2]);
});

test('smooth gets as far in its time at any rate', () => {
  for (const ms of [10, 2000]) {
    const set = setOf('smooth(A; 10)');
    set.step(0, [0]);
    for (let time = ms; time < 10_000; time += ms) set.step(time, [100]);
    expect(set.step(10_000, [100])[0]).toBeCloseTo(63.212, 3);
  }
});

test('an unsettled reading is marked in what follows from it, and is not summed', () => {
  const set = setOf('integral(A)', 'F1 + 1', '5');
  run(set, [20, 20]);
  set.step(2000, [85], { A: 'unsettled' });
  expect(set.remarks).toEqual({ A: 'unsettled', F1: 'unsettled', F2: 'unsettled' });
  expect([run(set, [20, 20], 3), set.remarks]).toEqual([[20, 40], {}]);
});

test('a rate that waits for its second sample is not judged as missing', () => {
  const set = setOf('rate(A)');
  expect([run(set, [1]), set.remarks]).toEqual([[NaN], { F1: 'unsettled' }]);
  expect([run(set, [4], 1), set.remarks]).toEqual([[3], {}]);
});

test('a change of unit is no rate', () => {
  const set = setOf('rate(A)');
  run(set, [20, 20]);
  expect(run(new FormulaSet(profileOf('rate(A)'), [{ ...A, unit: '°F' }], set), [68, 68], 2)).toEqual([
    NaN,
    0,
  ]);
});

test.each(['count(A)', 'integral(A) / 3600', '100 - 0.5 * count(A)', 'count(A) - count(not A)'])(
  '%s can be set, even while its input is missing',
  (formula) => {
    const set = setOf(formula);
    run(set, [0, 1, 0, 1, NaN]);
    set.runOf('F1').total = 1234.5;
    expect(run(set, [0], 5)).toEqual([1234.5]);
  },
);

test('the decimals shown follow the inputs', () => {
  const profile = profileOf('count(A)', 'F1 * 0.5', 'A > 2', 'A - 1', 'integral(A) / 3600', 'round(A; 4)');
  expect(withFormulas([A], profile).map(({ decimals }) => decimals)).toEqual([1, 0, 1, 0, 1, 3, 4]);
});
