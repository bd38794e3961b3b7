import fc from 'fast-check';
import { expect, test } from 'vitest';
import { profileOf } from '../../../../test/support/rig';
import { fromLatin1, toLatin1 } from '../../bytes';
import { decodeCells, parseValue, switchAndRead } from './codec';
import { valuesOf } from './readings';

const reply = (cells) =>
  toLatin1(
    Array.from({ length: 32 }, (_, index) => `${(cells[index] ?? '  --').padEnd(6)};`).join('') + '\r\n',
  );

// The datasheet's example, with its blanks put back.
const EXAMPLE = [
  ' ALARM',
  ' EIN',
  'B1-OUT',
  ' EIN',
  'B2-OUT',
  ' EIN',
  'B3-OUT',
  ' EIN',
  'B4-OUT',
  ' AUS',
  ' PC-B3',
  ' EIN',
  ' INNEN',
  ' 20.9\x03',
  ' TANK',
  '96.77%',
  'C2-ADC',
  ' 1.07-',
  'C3-ADC',
  '4.24',
  'C4-ADC',
  ' 4.29',
  'C5-ADC',
  ' 4.38',
];

test('a request has 21 bytes and no line end', () => {
  expect(fromLatin1(switchAndRead().request)).toBe('Bxxxxxxxxxxxx--------');
  expect(fromLatin1(switchAndRead({ B5: 0, C0: 1 }).request)).toBe('Bxxxxx01xxxxx--------');
});

test("the datasheet's reply is read", () => {
  const cells = decodeCells(reply(EXAMPLE));
  expect(reply(EXAMPLE)).toHaveLength(226);
  expect(cells.slice(6, 9)).toMatchObject([
    { name: 'INNEN', unit: '°C' },
    { name: 'TANK', unit: '%' },
    { unit: '' },
  ]);
  expect(valuesOf(cells, profileOf('TEMP12'))).toEqual([
    1,
    1,
    1,
    1,
    0,
    1,
    20.9,
    96.77,
    1.07,
    4.24,
    4.29,
    4.38,
    NaN,
    NaN,
    NaN,
    NaN,
  ]);
});

test('glyphs and Latin-1 become text, and a name can hold a semicolon', () => {
  const cells = decodeCells(reply(['\x01\x02\x03\x04\x05\x06', '- 5.5\x04', 'A;B;\xfc']));
  expect([cells[0].name, cells[0].value, cells[0].unit, cells[1].name]).toEqual([
    'µ°°C°F°K€',
    -5.5,
    '°F',
    'A;B;ü',
  ]);
});

test.each(['', 'ERR', '---', '1.2.3', '12:30', '1-2', '1e5', 'NAN', '-'])(
  '"%s" is text, never a number',
  (text) => {
    expect(parseValue(text)).toEqual({ kind: 'text' });
  },
);

test('HOCH and TIEF are states without a number', () => {
  expect([' HOCH ', 'TIEF'].map(parseValue)).toEqual([
    { kind: 'limit', side: 'high' },
    { kind: 'limit', side: 'low' },
  ]);
});

test('a number is read with blanks anywhere', () => {
  fc.assert(
    fc.property(
      fc.integer({ min: -999, max: 9999 }),
      fc.nat(5),
      fc.constantFrom('', '%', '°C', 'V'),
      (tenths, at, unit) => {
        const text = (tenths / 10).toFixed(1) + unit;
        expect(parseValue(`${text.slice(0, at)} ${text.slice(at)}`)).toMatchObject({
          value: tenths / 10,
          unit,
        });
      },
    ),
    { seed: 12 },
  );
});

test('a reply that lost or gained a byte anywhere is refused', () => {
  const good = [...reply(EXAMPLE)];
  for (let at = 0; at < 225; at++) {
    expect(decodeCells(Uint8Array.from(good.toSpliced(at, 0, 0x31).slice(0, 226)))).toBeUndefined();
    expect(decodeCells(Uint8Array.from([...good.toSpliced(at, 1), 0x20]))).toBeUndefined();
  }
});

test('a difference is that of the shown values, also where the board sends none', () => {
  const cells = Object.assign([], { 13: '30.0\x03', 15: '20.0\x03', 17: '10.0\x03', 25: '10.0\x03' });
  const diffs = (channels) =>
    valuesOf(decodeCells(reply(cells)), profileOf('TEMP12', { channels })).slice(12, 14);
  const fahrenheit = { unit: '°F', factor: 1.8, offset: 32 };
  expect(diffs({})).toEqual([10, 20]);
  expect(diffs({ C0: { offset: 1.5 }, C1: { offset: -1.5 } })).toEqual([13, 21.5]);
  expect(diffs({ C0: fahrenheit, C1: fahrenheit })).toEqual([18, NaN]);
});
