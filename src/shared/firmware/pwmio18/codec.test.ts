import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fromHex, toHex } from '../../bytes';
import { PINS } from '../../pins';
import * as codec from './codec';
import { MODES, MODE_NAMES, byteOfValue, isLegalValue, modesFor, sourcesFor, valueOfByte } from './modes';

const frame = (start) => Uint8Array.from({ length: 20 }, (_, index) => fromHex(start)[index] ?? 0);

test.each([
  ['45', codec.readModes()],
  ['54', codec.readStatus()],
  ['47', codec.readSources()],
  ['41', codec.readAdcs()],
  ['57 10 10', codec.readReference()],
  ['58', codec.loadFromEeprom()],
  ['59', codec.saveToEeprom()],
  ['56 03', codec.writeReference('internal')],
  ['4F 12', codec.readName('D7')],
  // The datasheet's example: C1 is channel 8, and its slot is byte 10.
  ['44 08 08' + ' 01'.repeat(17), codec.writeMode('C1', 1, [])],
  ['53 05 05' + ' 14'.repeat(17), codec.writeStatusAndFire('B4', 20, [])],
  ['53 05 05' + ' 58'.repeat(16), codec.writeStatusAndFire('B4', 0x58, [])],
  ['46 01 02 02 05 06', codec.writeSource('B0', 2, [4, 5, 6, ...Array(15).fill(0)])],
  ['53 00 01 02 03', codec.writeAllStatus([1, 2, 3])],
  ['4E 05 54 FC 72', codec.writeName('B4', 'Tür')],
])('the request %s', (start, { request }) => {
  expect(toHex(request)).toBe(toHex(frame(start)));
});

test('replies are read as the datasheet says', () => {
  expect(codec.readAdcs().decode(frame('41 00 FF FF 3F 00 40 00 15 80 80 4E'))).toEqual([
    1023, 0, 1, 512, 314, 0,
  ]);
  const forms = [
    '57 03',
    '57 03 10',
    '57 10 03',
    '57 00 03',
    '57 00 10',
    '57 10 00',
    '57 00 00',
    '57 00 01 4E',
  ];
  expect(forms.map((hex) => codec.readReference().decode(frame(hex)).code)).toEqual([3, 3, 3, 3, 0, 0, 0, 0]);
  expect(codec.readName('B0').decode(frame('4F 01 52 45 4C 00 41 41')).name).toBe('REL');
  expect(codec.readName('B0').decode(frame('4F 01' + ' FF'.repeat(18))).name).toBe('');
  expect(codec.readName('B0').decode(frame('4F 01' + ' 41'.repeat(18))).name).toHaveLength(17);
});

test('a reply to something else is refused', () => {
  expect(codec.readStatus().decode(frame('00 54'))).toBeUndefined();
  expect(codec.withoutLetter(codec.readStatus(), 0).decode(frame('00 54'))).toBeUndefined();
  expect(codec.writeMode('B0', 4, []).decode(frame('44 01 05'))).toBeUndefined();
});

test('any Latin-1 name survives the wire', () => {
  const name = fc.string({
    unit: fc.integer({ min: 1, max: 255 }).map((code) => String.fromCharCode(code)),
    maxLength: 17,
    size: 'max',
  });
  fc.assert(
    fc.property(name, fc.constantFrom(...PINS), (text, pin) => {
      const { request } = codec.writeName(pin, text);
      expect([codec.fitsNameField(text), request[19]]).toEqual([true, 0]);
      expect(codec.readName(pin).decode(request.with(0, 0x4f)).name).toBe(text);
    }),
    { seed: 18 },
  );
  expect(['€', 'a\0', 'x'.repeat(18)].map(codec.fitsNameField)).toEqual([false, false, false]);
});

test('the 23 modes have the ports and sources of the datasheet', () => {
  const numbers = (test) => MODE_NAMES.flatMap((mode, number) => (test(mode) ? [number] : []));
  expect(MODE_NAMES).toHaveLength(23);
  expect(numbers((mode) => !modesFor('D2').includes(mode))).toEqual([1]);
  expect(numbers((mode) => !modesFor('C0').includes(mode))).toEqual([6, 13, 14, 17, 18, 21, 22]);
  expect(numbers((mode) => sourcesFor(mode)[1] === 'ADC0')).toEqual([5, 6]);
  expect(numbers((mode) => sourcesFor(mode)[6] === 'B5')).toEqual([
    9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22,
  ]);
});

test('every status byte survives its real unit', () => {
  expect([
    valueOfByte(78, MODES.pwm.quantity),
    valueOfByte(255, MODES.servo.quantity),
    valueOfByte(255, MODES['pulse-100ms'].quantity),
  ]).toEqual([30.6, 2, 25.5]);
  for (const { quantity } of Object.values(MODES).filter((mode) => mode.quantity)) {
    for (let byte = 0; byte <= quantity.maxByte; byte++) {
      const value = valueOfByte(byte, quantity);
      expect([byteOfValue(value, quantity), isLegalValue(value, quantity)]).toEqual([byte, true]);
    }
  }
});
