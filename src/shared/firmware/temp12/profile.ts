import { z } from 'zod';
import { followsSchema, inputAlarmFields, limitFields, outputFields } from '../alarm-fields';
import { baseFields, nameSchema, perId } from '../profile-base';
import { referenceSchema } from '../reference';
import { scaleFields } from '../scale';
import { CHANNEL_IDS, DIFFS, TERMINALS, type Cell } from './codec';

export const ROLES = ['auto', 'ds18b20', 'adc', 'input', 'output', 'alarm'] as const;
export type Role = (typeof ROLES)[number];

const terminalSchema = z
  .strictObject({
    role: z.enum(ROLES).default('auto').describe('"auto" shows whatever the board sends.'),
    name: nameSchema,
    ...scaleFields,
    reference: referenceSchema,
    ...inputAlarmFields,
    follows: followsSchema(CHANNEL_IDS).default([]),
    ...outputFields,
    whenMissing: outputFields.whenMissing.unwrap().default('hold'),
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
  /** Lowest and highest value since connecting. */
  extremes: Record<string, [number, number]>;
  /** Channels that were switched and did not follow. */
  disobedient: string[];
  /** Channels that jumped to the DS18B20's power-on value. */
  suspect: string[];
}

export const isDigital = (role: Role): boolean => role === 'input' || role === 'output' || role === 'alarm';
