import { expect, test } from 'vitest';
import { definitionOf } from '../firmware/registry';
import { isSum, mistakeIn } from './formula-check';

const gpio18 = definitionOf('GPIO18');
const profileWith = (channels) => gpio18.profileSchema.parse({ version: 1, firmware: 'GPIO18', channels });
const own = gpio18.channelsOf(profileWith({ D2: { name: 'Door' } }));
const mistakeOf = (formula, others = {}) =>
  mistakeIn('F1', { channels: { F1: { formula }, ...others } }, own);

test.each([
  [' ', 'empty', 0],
  ['1+'.repeat(250) + '1', 'tooLong', 500],
  ['ADC0 * 1,8', 'decimalComma', 8],
  ['max(ADC0*1,8)', 'decimalComma', 10],
  ['max(1.000,5; 2)', 'decimalComma', 9],
  ['max(1 2)', 'operatorBefore', 6],
  ['2ADC0', 'operatorBefore', 1],
  ['2(ADC0)', 'operatorBefore', 1],
  ['ADC0 +', 'valueAtEnd', 6],
  ['max(1;;2)', 'valueBefore', 6],
  ['2 ** 3', 'valueBefore', 3],
  ['(1; 2)', 'unexpected', 2],
  ['1)', 'unexpected', 1],
  ['ADC0.constructor', 'unexpected', 4],
  ['"a"', 'unexpected', 0],
  ['2 * (1 + (3)', 'unclosed', 4],
  ['1 + not D2', 'notNeedsBrackets', 4],
  ['1 < ADC0 < 2', 'chained', 0],
  ['1e999', 'tooLarge', 0],
  ['1 + log(2)', 'whichLog', 4],
  ['constructor(1)', 'unknownFunction', 0],
  ['temperature', 'unknownChannel', 0],
  ['1 + F2', 'notSetUp', 4],
  ['sqrt + 1', 'needsBrackets', 0],
  ['if(D2; 1)', 'arguments', 0],
  ['mean(ADC0)', 'tooFewArguments', 0],
  ['smooth(ADC0; 0)', 'smoothSeconds', 0],
  ['smooth(ADC0; ADC1)', 'smoothSeconds', 0],
  ['F1 + 1', 'cycle', 0],
])('%s is refused as %s', (formula, key, at) => {
  expect(mistakeOf(formula)).toMatchObject({ message: { key: `formula.${key}` }, at });
});

test.each(['smooth(ADC0,10)', 'max(1, 8)', 'Not(d2) AND(D3)', '('.repeat(249) + '1' + ')'.repeat(249)])(
  '%s is sound',
  (formula) => expect(mistakeOf(formula)).toBeUndefined(),
);

test.each([
  ['AADC0', 'ADC0'],
  ['door', 'D2'],
  ['integal(D2)', 'integral'],
])('for %s it suggests %s', (formula, meant) => {
  expect(mistakeOf(formula).message.params.meant).toBe(meant);
});

test('a cycle is named, and only those on it are blamed', () => {
  const others = { F2: { formula: 'F3' }, F3: { formula: 'F1' } };
  expect(mistakeOf('1 + F2', others)).toMatchObject({
    message: { params: { way: 'F1 → F2 → F3 → F1' } },
    at: 4,
  });
  expect(mistakeOf('F2', { F2: { formula: 'F2' } })).toBeUndefined();
});

test("a mistake is an error in the profile's review", () => {
  expect(gpio18.review(profileWith({ F3: { formula: '1 +' } }))).toMatchObject([
    { severity: 'error', path: ['channels', 'F3', 'formula'] },
  ]);
});

test('a sum is a straight line of sums and numbers', () => {
  const sums = [
    'count(D2)',
    'count(D2)*0.5',
    'integral(D3)/3600',
    '100 - 2*count(D2)',
    'count(D2) - count(D3)',
  ];
  const others = [
    'ADC0',
    '5',
    'count(D2)*ADC0',
    'count(D2)^2',
    '1/count(D2)',
    '0*count(D2)',
    'rate(count(D2))',
    '(',
  ];
  expect([...sums, ...others].filter(isSum)).toEqual(sums);
});
