import { Failure } from '../message';
import { parseDecimal, tidy } from '../numbers';
import type { Assignment } from './definition';

const LEVEL_WORDS = new Map([
  ...['on', 'high', 'ein'].map((word) => [word, 1] as const),
  ...['off', 'low', 'aus'].map((word) => [word, 0] as const),
]);

/** Beyond this, a sum would lose its small steps. */
const MAX_READING = 1e12;

export function parseAssignment(text: string): Assignment {
  const [, name, written] = /^\s*(\w{1,12})\s*=\s*(.{1,40}?)\s*$/.exec(text) ?? [];
  if (name === undefined || written === undefined)
    throw new Failure('set.syntax', { text: text.slice(0, 60) });
  const [, digits = '', unit] = /^(.*?)\s*(%|ms|s)?$/.exec(written) ?? [];
  const value = LEVEL_WORDS.get(written.toLowerCase()) ?? parseDecimal(digits, ',');
  if (typeof value !== 'number') throw new Failure(`number.${value}`, { text: written });
  // A script's sums leave noise, also around 0. No board has steps that fine.
  return { channel: name.toUpperCase(), value: tidy(value), unit };
}

export function requireWhole({ channel, value, unit }: Assignment, low: number, high: number): void {
  if (unit === undefined && Number.isInteger(value) && value >= low && value <= high) return;
  throw new Failure('set.range', { channel, value: `${value}${unit ?? ''}`, low: `${low}`, high: `${high}` });
}

/** A sum takes any number, in its shown unit. */
export function requireMeterReading({ channel, value, unit }: Assignment): void {
  if (unit !== undefined) throw new Failure('number.invalid', { text: `${value}${unit}` });
  if (Math.abs(value) > MAX_READING) requireWhole({ channel, value }, -MAX_READING, MAX_READING);
}

export function notSettable(channel: string, settable: string): Failure {
  return new Failure('set.notSettable', { channel, settable });
}
