import { fromLatin1, toLatin1 } from '../../bytes';
import { PORT_B, PORT_C, type Level } from '../../pins';
import type { Exchange, Protocol } from '../definition';

export const TERMINALS = [...PORT_B, ...PORT_C] as const;
export const DIFFS = ['DIFF1', 'DIFF2', 'DIFF3', 'DIFF4'] as const;
export const CHANNEL_IDS = [...TERMINALS, ...DIFFS] as const;
export type Terminal = (typeof TERMINALS)[number];
export type Diff = (typeof DIFFS)[number];
export type ChannelId = Terminal | Diff;

export const DIFF_OPERANDS: Record<Diff, [Terminal, Terminal]> = {
  DIFF1: ['C0', 'C1'],
  DIFF2: ['C0', 'C2'],
  DIFF3: ['C0', 'C3'],
  DIFF4: ['C4', 'C5'],
};

const CELL = 6;
const CELLS = 32;
const REPLY_LENGTH = CELLS * (CELL + 1) + 2;
const GLYPHS = ['\0', 'µ', '°', '°C', '°F', '°K', '€'];

export type CellValue =
  | { kind: 'number'; value: number; unit: string; decimals: number }
  | { kind: 'level'; value: Level }
  | { kind: 'limit'; side: 'high' | 'low' }
  | { kind: 'none' }
  | { kind: 'text' };

export type Cell = CellValue & { name: string; text: string };

/** Assumed: bytes above 127 are Latin-1. */
const textOf = (bytes: Uint8Array): string =>
  Array.from(bytes, (byte) => (byte === 0 ? ' ' : (GLYPHS[byte] ?? String.fromCharCode(byte))))
    .join('')
    .trim();

const WORDS = new Map<string, CellValue>([
  ['EIN', { kind: 'level', value: 1 }],
  ['AUS', { kind: 'level', value: 0 }],
  ['--', { kind: 'none' }],
  // Assumed: these two can stand in place of a number.
  ['HOCH', { kind: 'limit', side: 'high' }],
  ['TIEF', { kind: 'limit', side: 'low' }],
]);

export function parseValue(text: string): CellValue {
  const packed = text.replaceAll(' ', '');
  // A unit may end in a digit, as m3 does, but cannot start like the rest of a number.
  const number = /^([+-]?(?:\d+(?:[.,](\d*))?|[.,](\d+)))(-|[^\d.,:+-]\D*\d?)?$/.exec(packed);
  if (!number) return WORDS.get(packed) ?? { kind: 'text' };
  const [, digits = '', fraction, bareFraction, unit = ''] = number;
  if (/^e[+-]?\d$/i.test(unit)) return { kind: 'text' };
  const value = Number(digits.replace(',', '.')) + 0;
  return {
    kind: 'number',
    value,
    unit: unit === '-' ? '' : unit,
    decimals: (fraction ?? bareFraction ?? '').length,
  };
}

export function decodeCells(reply: Uint8Array): Cell[] | undefined {
  const cellAt = (index: number): string =>
    textOf(reply.subarray(index * (CELL + 1), index * (CELL + 1) + CELL));
  for (let index = 0; index < CELLS; index++) if (reply[index * (CELL + 1) + CELL] !== 0x3b) return undefined;
  if (reply[REPLY_LENGTH - 2] !== 0x0d || reply[REPLY_LENGTH - 1] !== 0x0a) return undefined;
  return CHANNEL_IDS.map((_, index) => {
    const text = cellAt(2 * index + 1);
    return { ...parseValue(text), name: cellAt(2 * index), text };
  });
}

/** Switches the named outputs and leaves the others. With none, it is the poll. */
export function switchAndRead(levels: Partial<Record<string, Level>> = {}): Exchange<Cell[]> {
  const request = toLatin1(`B${TERMINALS.map((terminal) => levels[terminal] ?? 'x').join('')}--------`);
  const isShiftProof = Object.keys(levels).length === 0;
  return { request, replyLength: REPLY_LENGTH, isShiftProof, decode: decodeCells };
}

export const protocol: Protocol = {
  requestLength: 21,
  replyLength: REPLY_LENGTH,
  shift: 'revealed',
  // A DS18B20 converts for 750 ms, and the reply may wait for that.
  workingMs: 2000,
  lastResortProbe: switchAndRead(),
  explainRequest(request) {
    const switches = TERMINALS.map((terminal, index) => `${terminal}=${fromLatin1(request)[index + 1]}`);
    return switches.filter((entry) => /=[01]$/.test(entry)).join(' ') || 'B0…DIFF4?';
  },
  explainReply: (reply) =>
    decodeCells(reply)
      ?.map(({ text }, index) => `${CHANNEL_IDS[index]}=${text}`)
      .join(' ') ?? '?',
};
