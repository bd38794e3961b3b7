import { viewOf } from '../../bytes';
import { clamp } from '../../numbers';
import { unpackLevels, type Level } from '../../pins';
import type { Exchange, Protocol } from '../definition';

const REPLY_LENGTH = 21;
export const COUNTERS = [0, 1, 2] as const;
export const MAX_COUNT_RATE = 20_000;
const CLOCK_HZ = 9000;

export const BYTE_ORDERS = ['low-first', 'high-first'] as const;
export type ByteOrder = (typeof BYTE_ORDERS)[number];
/** The datasheet contradicts itself on the revolution counters. */
export const ASSUMED_BYTE_ORDER: ByteOrder = 'low-first';

/** The first four are the codes for counter 0; counters 1 and 2 follow. */
export const COMMANDS = {
  resetPosition: 0x41,
  resetRevolutions: 0x44,
  loadPosition: 0x47,
  loadRevolutions: 0x4a,
  clockDivider: 0x58,
  portData: 0x59,
  portDirection: 0x5a,
  poll: 0,
} as const;

export const isCommandCode = (byte: number): boolean =>
  byte >= COMMANDS.resetPosition && byte <= COMMANDS.portDirection;

export interface Incr3Reading {
  levels: Level[];
  positions: number[];
  revolutions: number[];
}

export function decodeReading(reply: Uint8Array, order: ByteOrder): Incr3Reading {
  // A DataView would move these few bytes out of the heap, which costs more than all the decoding.
  const word = (low: number, high: number): number => reply[low]! | (reply[high]! << 8);
  const int32 = (at: number): number => word(at, at + 1) | (word(at + 2, at + 3) << 16);
  const int16 = (at: number): number =>
    ((order === 'low-first' ? word(at, at + 1) : word(at + 1, at)) << 16) >> 16;
  return {
    levels: unpackLevels(reply),
    positions: COUNTERS.map((counter) => int32(3 + 4 * counter)),
    revolutions: COUNTERS.map((counter) => int16(15 + 2 * counter)),
  };
}

export function command(code: number, parameter: number, order: ByteOrder): Exchange<Incr3Reading> {
  const request = new Uint8Array([code, parameter, parameter >> 8, parameter >> 16, parameter >> 24]);
  return { request, replyLength: REPLY_LENGTH, decode: (reply) => decodeReading(reply, order) };
}

export function setPosition(counter: number, value: number, order: ByteOrder): Exchange<Incr3Reading> {
  return command((value === 0 ? COMMANDS.resetPosition : COMMANDS.loadPosition) + counter, value, order);
}

export function setRevolutions(counter: number, value: number, order: ByteOrder): Exchange<Incr3Reading> {
  const code = value === 0 ? COMMANDS.resetRevolutions : COMMANDS.loadRevolutions;
  return command(code + counter, value & 0xffff, order);
}

export const clockOfDivider = (divider: number): number => CLOCK_HZ / (divider + 1);

export function dividerForClock(hertz: number): number {
  const below = clamp(Math.floor(CLOCK_HZ / hertz - 1), 0, 254);
  const error = (divider: number): number => Math.abs(clockOfDivider(divider) - hertz);
  return error(below) <= error(below + 1) ? below : below + 1;
}

export const protocol: Protocol = {
  requestLength: 5,
  replyLength: REPLY_LENGTH,
  shift: 'harmless',
  explainRequest(request) {
    const code = request[0]!;
    const [counter, value] = [((code - 0x41) % 3) + 1, viewOf(request).getInt32(1, true)];
    const onCounters = [
      `POS${counter}=0`,
      `REV${counter}=0`,
      `POS${counter}=${value}`,
      `REV${counter}=${(value << 16) >> 16}`,
    ];
    const bits = request[1]!.toString(2).padStart(8, '0');
    const onPort = [`D6=${clockOfDivider(request[1]!).toFixed(1)} Hz`, `PORTD=${bits}`, `DDRD=${bits}`];
    return onCounters[Math.floor((code - 0x41) / 3)] ?? onPort[code - COMMANDS.clockDivider] ?? 'POS? REV?';
  },
  explainReply(reply) {
    const { positions, revolutions } = decodeReading(reply, ASSUMED_BYTE_ORDER);
    return `POS=${positions.join(',')} REV=${revolutions.join(',')}`;
  },
};
