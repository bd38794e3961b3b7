import { message, type Message } from './message';

// Builds texts from parts, in no language yet, so that they can be stored and read in either.

export const plain = (text: string): Message => message('plain', { text });

type Joint = 'blank' | 'dot' | 'dash' | 'comma' | 'semicolon' | 'and' | 'or';

/** Joins by halves, so that a long list is not nested deeper than a client can decode. */
export function joined(parts: Message[], joint: Joint): Message {
  if (parts.length <= 1) return parts[0] ?? plain('');
  const half = Math.ceil(parts.length / 2);
  return message(`words.${joint}`, {
    first: joined(parts.slice(0, half), joint),
    second: joined(parts.slice(half), joint),
  });
}

/** "a, b and c". */
export const listed = (parts: Message[], last: 'and' | 'or' = 'and'): Message =>
  parts.length < 2 ? joined(parts, last) : joined([joined(parts.slice(0, -1), 'comma'), parts.at(-1)!], last);

/** A number with all its digits and no grouping, as it was typed. */
export function exactly(value: number, unit = ''): Message {
  const [whole, fraction] = String(Number(value.toPrecision(12))).split('.') as [string, string?];
  const number = fraction ? message('words.decimal', { whole, fraction }) : plain(whole);
  return unit ? joined([number, plain(unit)], 'blank') : number;
}
