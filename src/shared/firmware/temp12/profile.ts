import * as z from 'zod';
import { ruleFields } from '../../rules/rule-fields';
import { formulaFields } from '../../signals/formula-fields';
import { defaultWhenMissing, inputAlarmFields, limitFields } from '../alarm-fields';
import { baseFields, nameSchema, perId } from '../profile-base';
import { referenceSchema } from '../reference';
import { scaleFields } from '../scale';
import { CHANNEL_IDS, DIFFS, TERMINALS, type Cell } from './codec';

export const ROLES = ['auto', 'ds18b20', 'adc', 'input', 'output', 'alarm'] as const;
export type Role = (typeof ROLES)[number];

const rules = ruleFields(CHANNEL_IDS);
const terminalSchema = z
  .strictObject({
    role: z.enum(ROLES).default('auto').describe('"auto" shows whatever the board sends.'),
    name: nameSchema,
    ...scaleFields,
    reference: referenceSchema,
    ...inputAlarmFields,
    ...rules,
    follows: rules.follows.unwrap().default([]),
  })
  .prefault({})
  .transform((setup) => ({ ...setup, whenMissing: setup.whenMissing ?? defaultWhenMissing(setup) }));
export type TerminalSetup = z.infer<typeof terminalSchema>;

export const profileSchema = z.strictObject({
  ...baseFields('TEMP12', TERMINALS),
  channels: z
    .strictObject({
      ...perId(TERMINALS, terminalSchema),
      ...perId(DIFFS, z.strictObject(limitFields).prefault({})),
      ...formulaFields,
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

/** A terminal's settings without the rules that its role does not take. */
export function rulesOf(setup: TerminalSetup): TerminalSetup {
  if (setup.role === 'alarm') return { ...setup, thermostat: undefined };
  if (setup.role === 'output') return { ...setup, follows: [] };
  return { ...setup, follows: [], thermostat: undefined, schedule: undefined, maxOnSeconds: undefined };
}
