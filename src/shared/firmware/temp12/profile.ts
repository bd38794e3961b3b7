import { z } from 'zod';
import type { LimitState } from '../limits';
import { baseFields, nameSchema, perId } from '../profile-base';
import { ADC_MAX, referenceSchema, referenceVolts } from '../reference';
import { limitFields, scaleFields } from '../scale';
import { CHANNEL_IDS, DIFFS, TERMINALS, type Cell, type ChannelId } from './codec';

export const ROLES = ['auto', 'ds18b20', 'adc', 'input', 'output', 'alarm'] as const;
export type Role = (typeof ROLES)[number];
export const WHEN_MISSING = ['hold', 'on', 'off'] as const;

export type Condition = `${ChannelId}.${'high' | 'low'}`;
export const CONDITIONS = CHANNEL_IDS.flatMap((id): Condition[] => [`${id}.high`, `${id}.low`]);
export const splitCondition = (condition: Condition): [ChannelId, 'high' | 'low'] =>
  condition.split('.') as [ChannelId, 'high' | 'low'];

/** Assumed: the sensors convert with 12 bits. */
const DS18B20_LSB = 0.0625;
export const DS18B20_POWER_ON_VALUE = 85;

const terminalSchema = z
  .strictObject({
    role: z.enum(ROLES).default('auto').describe('"auto" shows whatever the board sends.'),
    name: nameSchema,
    ...scaleFields,
    reference: referenceSchema,
    follows: z
      .array(z.enum(CONDITIONS))
      .max(CONDITIONS.length)
      .default([])
      .describe('An alarm output is on while any of these holds.'),
    whenMissing: z.enum(WHEN_MISSING).default('hold'),
  })
  .prefault({});
export type TerminalSetup = z.infer<typeof terminalSchema>;

export const profileSchema = z.strictObject({
  ...baseFields('TEMP12', TERMINALS),
  channels: z
    .strictObject({
      ...perId(TERMINALS, terminalSchema),
      ...perId(DIFFS, z.strictObject(limitFields).prefault({})),
    })
    .prefault({}),
});
export type Temp12Profile = z.infer<typeof profileSchema>;

export interface Temp12State {
  cells: Cell[];
  limits: Record<string, LimitState>;
  /** Lowest and highest value since connecting. */
  extremes: Record<string, [number, number]>;
  /** Channels that were switched and did not follow. */
  disobedient: string[];
  /** Channels that jumped to the DS18B20's power-on value. */
  suspect: string[];
}

export const isDigital = (role: Role): boolean => role === 'input' || role === 'output' || role === 'alarm';

/** What the sensor can report, before scaling. */
export function rangeOf({ role, reference }: TerminalSetup): [number, number] | undefined {
  return role === 'ds18b20' ? [-55, 125] : role === 'adc' ? [0, referenceVolts(reference)] : undefined;
}

/** One step of the sensor in the scaled unit. */
export function lsbOf({ role, reference, factor }: TerminalSetup): number {
  const volts = referenceVolts(reference) || reference.vccVolts;
  return (role === 'adc' ? volts / ADC_MAX : DS18B20_LSB) * Math.abs(factor);
}

export function areIdentical(a: TerminalSetup, b: TerminalSetup): boolean {
  const measures = a.role === 'ds18b20' || a.role === 'adc';
  const sameReference =
    a.role !== 'adc' || Object.is(referenceVolts(a.reference), referenceVolts(b.reference));
  return (
    measures &&
    sameReference &&
    (['role', 'unit', 'factor', 'offset'] as const).every((key) => a[key] === b[key])
  );
}
