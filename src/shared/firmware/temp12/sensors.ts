import type { Line } from '../../units';
import { ADC_MAX, inputOf, referenceVolts, type AdcInput } from '../reference';
import type { Cell, Terminal } from './codec';
import type { TerminalSetup } from './profile';

/** Assumed: the sensors convert with 12 bits. */
const DS18B20 = { step: 0.0625, lowest: -55, highest: 125, powerOnValue: 85 };
/** A real temperature does not cover this many degrees between two polls. */
const JUMP_DEGREES = 5;
/** The board rounds what it sends. */
const ROUNDING = 0.5;

const CELSIUS: Line = { factor: 1, offset: 0 };
const KELVIN: Line = { factor: 1, offset: 273.15 };
const FROM_CELSIUS = new Map<string, Line>([
  ['°C', CELSIUS],
  ['°F', { factor: 1.8, offset: 32 }],
  ['°K', KELVIN],
  ['K', KELVIN],
]);

/** What a channel has been seen to send. It outlasts a missing reading, so that descriptions stay steady. */
export interface Seen {
  name: string;
  kind?: 'level' | 'number';
  unit: string;
  /** The most decimals that it has sent. */
  decimals?: number;
}

export const NOTHING_SEEN: Seen = { name: '', unit: '' };

export function learn(seen: Seen, cell: Cell): Seen {
  const known = { ...seen, name: cell.name === '--' ? '' : cell.name };
  if (cell.kind === 'level') return { ...known, kind: 'level' };
  if (cell.kind !== 'number') return known;
  // A long number pushes the unit out of its cell.
  return {
    ...known,
    kind: 'number',
    unit: cell.unit || known.unit,
    decimals: Math.max(known.decimals ?? 0, cell.decimals),
  };
}

/** How the board words a DS18B20's degrees. Undefined for another sensor, or a unit that says nothing of them. */
function thermometerOf({ role }: TerminalSetup, { unit }: Seen): Line | undefined {
  if (role === 'ds18b20' && (unit === '' || unit === '°')) return CELSIUS;
  return role === 'ds18b20' || role === 'auto' ? FROM_CELSIUS.get(unit) : undefined;
}

const toCelsius = (value: number, { factor, offset }: Line): number => (value - offset) / factor;

/** The range that a thermometer can report before scaling, or the ADC that the terminal reads. */
export function rangeOf({ role, reference }: TerminalSetup): [number, number] | AdcInput | undefined {
  if (role === 'ds18b20') return [DS18B20.lowest, DS18B20.highest];
  return role === 'adc' ? inputOf(reference) : undefined;
}

/** Whether a number can have come from the sensor. A lost DS18B20 is often reported as -127. */
export function isPossible(value: number, terminal: Terminal, setup: TerminalSetup, seen: Seen): boolean {
  const fits = (line: Line): boolean => {
    const [lowest, highest] = [DS18B20.lowest, DS18B20.highest].map((end) => end * line.factor + line.offset);
    const slack = line === CELSIUS ? 0 : ROUNDING;
    return value >= lowest! - slack && value <= highest! + slack;
  };
  const thermometer = thermometerOf(setup, seen);
  if (thermometer) return fits(thermometer);
  // Port B has no ADC, so a bare number there is a temperature in some unit.
  const isBareOnPortB = setup.role === 'auto' && terminal.startsWith('B') && ['', '°'].includes(seen.unit);
  return !isBareOnPortB || [...FROM_CELSIUS.values()].some(fits);
}

/** Whether this is what a DS18B20 reports before its first conversion. */
export function isPowerOnValue(value: number, setup: TerminalSetup, seen: Seen): boolean {
  const isBare = setup.role === 'auto' && ['', '°'].includes(seen.unit);
  const line = thermometerOf(setup, seen) ?? (isBare ? CELSIUS : undefined);
  return (
    line !== undefined &&
    Math.abs(toCelsius(value, line) - DS18B20.powerOnValue) < (line === KELVIN ? 0.2 : 0.01)
  );
}

/** `before` is NaN where there was no reading. */
export function isJump(before: number, value: number, setup: TerminalSetup, seen: Seen): boolean {
  return !(Math.abs(value - before) <= JUMP_DEGREES * (thermometerOf(setup, seen)?.factor ?? 1));
}

/** One step of the sensor, before scaling. Where the sensor is unknown, it is the last digit that the board sends. */
export function stepOf(setup: TerminalSetup, seen: Seen): number {
  const { role, reference } = setup;
  const thermometer = thermometerOf(setup, seen);
  if (thermometer) return DS18B20.step * thermometer.factor;
  if (seen.unit === 'V' || (role === 'adc' && seen.unit === ''))
    return (referenceVolts(reference) || reference.vccVolts) / ADC_MAX;
  return 10 ** -(seen.decimals ?? 1);
}
