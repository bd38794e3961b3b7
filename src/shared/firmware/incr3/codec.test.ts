import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fromHex, toHex } from '../../bytes';
import {
  COMMANDS,
  clockOfDivider,
  command,
  decodeReading,
  dividerForClock,
  protocol,
  setPosition,
  setRevolutions,
} from './codec';

const hex = ({ request }) => toHex(request);

test('every command has the bytes of the datasheet', () => {
  expect([0, 1, 2].map((counter) => hex(setPosition(counter, 0)))).toEqual([
    '41 00 00 00 00',
    '42 00 00 00 00',
    '43 00 00 00 00',
  ]);
  expect([0, 1, 2].map((counter) => hex(setRevolutions(counter, 0)))).toEqual([
    '44 00 00 00 00',
    '45 00 00 00 00',
    '46 00 00 00 00',
  ]);
  expect([setPosition(0, -500), setPosition(1, 0x12345678), setPosition(2, 2 ** 32 - 1)].map(hex)).toEqual([
    '47 0C FE FF FF',
    '48 78 56 34 12',
    '49 FF FF FF FF',
  ]);
  expect([setRevolutions(0, 0x0102), setRevolutions(1, -2), setRevolutions(2, 65535)].map(hex)).toEqual([
    '4A 02 01 00 00',
    '4B FE FF 00 00',
    '4C FF FF 00 00',
  ]);
  expect(
    [
      command(COMMANDS.clockDivider, 8),
      command(COMMANDS.portData, 0x84),
      command(COMMANDS.portDirection, 0xfc),
    ].map(hex),
  ).toEqual(['58 08 00 00 00', '59 84 00 00 00', '5A FC 00 00 00']);
});

test('a reply gives signed counters, in either byte order', () => {
  const reply = fromHex('01 02 04  0C FE FF FF  FF FF FF 7F  00 00 00 80  02 01  FE FF  00 80');
  expect(decodeReading(reply, 'low-first')).toMatchObject({
    positions: [-500, 2 ** 31 - 1, -(2 ** 31)],
    revolutions: [258, -2, -32768],
  });
  expect(decodeReading(reply, 'high-first').revolutions).toEqual([513, -257, 128]);
});

test('any load comes back as it was sent, and is explained', () => {
  fc.assert(
    fc.property(fc.integer(), fc.nat(2), (value, counter) => {
      const { request } = setPosition(counter, value);
      const reply = new Uint8Array(21);
      reply.set(request.subarray(1), 3 + 4 * counter);
      expect(decodeReading(reply, 'low-first').positions[counter]).toBe(value);
      expect(protocol.explainRequest(request)).toBe(`POS${counter + 1}=${value}`);
    }),
    { seed: 3 },
  );
});

test('the divider gives the nearest frequency', () => {
  expect([9000, 1000, 35].map(dividerForClock)).toEqual([0, 8, 255]);
  fc.assert(
    fc.property(fc.integer({ min: 35, max: 9000 }), (hertz) => {
      const best = Math.min(...Array.from({ length: 256 }, (_, n) => Math.abs(9000 / (n + 1) - hertz)));
      expect(Math.abs(clockOfDivider(dividerForClock(hertz)) - hertz)).toBe(best);
    }),
    { seed: 3 },
  );
});
