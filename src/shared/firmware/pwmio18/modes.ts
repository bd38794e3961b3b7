import { clamp, roundTo, tidy } from '../../numbers';
import { ADCS, PORT_B, type Pin } from '../../pins';

/** How a status byte maps to a quantity: `offset + factor × byte`. */
export interface Quantity {
  unit: '%' | 'ms' | '°' | 's' | '';
  factor: number;
  offset: number;
  decimals: number;
  maxByte: number;
}

const LEVEL: Quantity = { unit: '', factor: 1, offset: 0, decimals: 0, maxByte: 1 };
const DUTY: Quantity = { unit: '%', factor: 100 / 255, offset: 0, decimals: 1, maxByte: 255 };
const SERVO: Quantity = { unit: 'ms', factor: 1 / 255, offset: 1, decimals: 3, maxByte: 255 };
const TENTHS: Quantity = { unit: 's', factor: 0.1, offset: 0, decimals: 1, maxByte: 255 };
const SECONDS: Quantity = { unit: 's', factor: 1, offset: 0, decimals: 0, maxByte: 255 };

export interface Mode {
  /** Absent for a mode that drives nothing. */
  quantity?: Quantity;
  port?: 'C' | 'D';
  /** What can control it besides software. A mode with a trigger is fired by `S` to its channel. */
  control?: 'adc' | 'trigger';
  isLevel?: boolean;
  isSweep?: boolean;
  shape: 'none' | 'input' | 'level' | 'duty' | 'servo' | 'blink' | 'pulse' | 'up' | 'down' | 'up-down';
}

const ramp = (shape: Mode['shape'], port?: 'D'): Mode => ({
  quantity: SECONDS,
  control: 'trigger',
  shape,
  port,
});
/** The datasheet says both that a sweep takes a trigger and that it does not, so one is offered. */
const sweep = (shape: Mode['shape'], port?: 'D'): Mode => ({ ...ramp(shape, port), isSweep: true });

/** In the order of the mode numbers, 0 to 22. */
const TABLE = {
  disabled: { shape: 'none' },
  adc: { shape: 'input', port: 'C' },
  input: { shape: 'input', isLevel: true },
  pullup: { shape: 'input', isLevel: true },
  output: { shape: 'level', quantity: LEVEL, isLevel: true },
  pwm: { shape: 'duty', quantity: DUTY, control: 'adc' },
  servo: { shape: 'servo', quantity: SERVO, control: 'adc', port: 'D' },
  'blink-100ms': { shape: 'blink', quantity: TENTHS },
  'blink-1s': { shape: 'blink', quantity: SECONDS },
  'pulse-100ms': { shape: 'pulse', quantity: TENTHS, control: 'trigger' },
  'pulse-1s': { shape: 'pulse', quantity: SECONDS, control: 'trigger' },
  'pwm-ramp-up': ramp('up'),
  'pwm-sweep-up': sweep('up'),
  'servo-ramp-up': ramp('up', 'D'),
  'servo-sweep-up': sweep('up', 'D'),
  'pwm-ramp-down': ramp('down'),
  'pwm-sweep-down': sweep('down'),
  'servo-ramp-down': ramp('down', 'D'),
  'servo-sweep-down': sweep('down', 'D'),
  'pwm-ramp-up-down': ramp('up-down'),
  'pwm-sweep-up-down': sweep('up-down'),
  'servo-ramp-up-down': ramp('up-down', 'D'),
  'servo-sweep-up-down': sweep('up-down', 'D'),
} satisfies Record<string, Mode>;

export type ModeName = keyof typeof TABLE;
export const MODES: Record<ModeName, Mode> = TABLE;
export const MODE_NAMES = Object.keys(TABLE) as [ModeName, ...ModeName[]];

export const SOURCES = ['software', ...ADCS, ...PORT_B] as const;
export type Source = (typeof SOURCES)[number];

export const modesFor = (pin: Pin): ModeName[] =>
  MODE_NAMES.filter((name) => (MODES[name].port ?? pin[0]) === pin[0]);

/** The sources of a mode; the index of each is its number on the wire. */
export function sourcesFor(mode: ModeName): Source[] {
  const { control } = MODES[mode];
  return ['software', ...(control === 'adc' ? ADCS : control === 'trigger' ? PORT_B : [])];
}

export const valueOfByte = (byte: number, { factor, offset, decimals, maxByte }: Quantity): number =>
  roundTo(offset + factor * Math.min(byte, maxByte), decimals);

export const byteOfValue = (value: number, { factor, offset, maxByte }: Quantity): number =>
  clamp(Math.round(roundTo((value - offset) / factor, 6)), 0, maxByte);

/** PWM and servo values go to the nearest step; a duration or a level has to be exact. */
export function isLegalValue(given: number, quantity: Quantity): boolean {
  const value = tidy(given);
  if (value < quantity.offset || value > valueOfByte(255, quantity)) return false;
  return (
    ['%', 'ms', '°'].includes(quantity.unit) || valueOfByte(byteOfValue(value, quantity), quantity) === value
  );
}
