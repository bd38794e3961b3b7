import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fromHex, toHex } from '../../bytes';
import { PINS } from '../../pins';
import { DEFAULT_REFERENCE, adcVolts } from '../reference';
import { decodeReading, protocol, setAndRead } from './codec';

const driving = (outputs, data) => (pin) => ({ output: outputs.includes(pin), data: data.includes(pin) });

test('a request has the reference, three direction bytes and three data bytes', () => {
  expect(toHex(setAndRead('vcc', driving([], [])).request)).toBe('01 00 00 00 00 00 00');
  // The datasheet's example: bit 2 of byte 4 makes D2 an output.
  expect(toHex(setAndRead('external', driving(['D2'], [])).request)).toBe('00 00 00 04 00 00 00');
  expect(toHex(setAndRead('internal', driving(['B0', 'C5'], ['B0', 'B5', 'D7'])).request)).toBe(
    '03 01 20 00 21 00 80',
  );
  expect(toHex(setAndRead('vcc', driving(PINS, PINS)).request)).toBe('01 3F 3F FC 3F 3F FC');
});

test('a reply gives levels and words, and bits without a terminal are ignored', () => {
  const reading = decodeReading(fromHex('C1 E0 87 00 00 FF 03 00 02 01 00 00 01 34 02'));
  expect(PINS.filter((_, index) => reading.levels[index])).toEqual(['B0', 'C5', 'D2', 'D7']);
  expect(reading.words).toEqual([0, 1023, 512, 1, 256, 564]);
});

test('volts are Vref × word / 1023', () => {
  expect([0, 512, 1023].map((word) => adcVolts(word, DEFAULT_REFERENCE))).toEqual([0, 2.502, 5]);
  expect(adcVolts(100, { ...DEFAULT_REFERENCE, source: 'internal' })).toBe(0.1075);
  expect(adcVolts(1023, { ...DEFAULT_REFERENCE, source: 'external', externalVolts: 2.048 })).toBe(2.048);
  expect(adcVolts(1023, { ...DEFAULT_REFERENCE, source: 'external' })).toBeNaN();
});

test('any reply is refused exactly when a word is above 1023, and can be explained', () => {
  const reply = fc.uint8Array({ minLength: 15, maxLength: 15, max: 4 });
  fc.assert(
    fc.property(reply, (bytes) => {
      expect(decodeReading(bytes) === undefined).toBe([4, 6, 8, 10, 12, 14].some((high) => bytes[high] > 3));
      expect(protocol.explainReply(bytes)).toContain('ADC');
    }),
    { seed: 18 },
  );
});

test('every pin has its own bit', () => {
  fc.assert(
    fc.property(fc.subarray([...PINS]), fc.subarray([...PINS]), (outputs, data) => {
      const sum = (pins, port) =>
        pins.filter((pin) => pin[0] === port).reduce((byte, pin) => byte + 2 ** Number(pin[1]), 0);
      const expected = [1, ...[outputs, data].flatMap((pins) => [...'BCD'].map((port) => sum(pins, port)))];
      expect([...setAndRead('vcc', driving(outputs, data)).request]).toEqual(expected);
    }),
    { seed: 18 },
  );
});
