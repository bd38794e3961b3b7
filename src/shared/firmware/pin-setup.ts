import * as z from 'zod';
import { levelFor } from '../outputs';
import { levelChannel, type ChannelInfo } from '../channels';
import type { Level, Pin } from '../pins';
import { ruleFields } from '../rules/rule-fields';
import {
  describeInput,
  describeOutput,
  describeWords,
  inputAlarmFields,
  type AlarmSettings,
} from './alarm-fields';
import type { Assignment } from './definition';
import { levelSchema, nameSchema } from './profile-base';

export const PIN_MODES = ['input', 'pullup', 'output'] as const;

export interface PinSetup extends AlarmSettings {
  name: string;
  mode: (typeof PIN_MODES)[number];
  level: Level;
}

type PinSchema = z.ZodType<PinSetup> & { _zod: { optin: 'defaulted' } };

/** A plain port pin, as on GPIO18 and on port D of INCR3. As an output its rule can go by `channels`. */
export function pinSchemaFor(channels: readonly string[]): PinSchema {
  return z
    .strictObject({
      name: nameSchema,
      mode: z.enum(PIN_MODES).default('input'),
      level: levelSchema
        .describe('The level of an output on connecting. The default is 0, or 1 with activeLow.')
        .optional(),
      ...inputAlarmFields,
      ...ruleFields(channels),
    })
    .prefault({})
    .transform(({ name, mode, level, ...rest }) => ({
      name,
      mode,
      level: level ?? levelFor(false, rest.activeLow),
      ...rest,
    })) as PinSchema;
}

export function describePin(pin: Pin, setup: PinSetup): ChannelInfo {
  const channel = levelChannel(pin, setup.name);
  if (setup.mode !== 'output') return { ...channel, ...describeInput(setup) };
  return {
    ...channel,
    ...describeWords(setup),
    output: { ...describeOutput(setup).output, startLevel: setup.level },
  };
}

/** A pin's two register bits: `data` is the level of an output or the pull-up of an input. */
export interface PinDrive {
  output: boolean;
  data: boolean;
}

/** What was set on a pin. `null` is an input, or an output that waits after a reconnect. */
export type SetLevels = Partial<Record<string, Level | null>>;

export function withOutputs<C extends Partial<Record<string, object>>>(
  channels: C,
  assignments: Assignment[],
): C {
  const named = assignments
    .filter(({ channel }) => 'mode' in (channels[channel] ?? {}))
    .map(({ channel, value }) => [channel, { ...channels[channel], mode: 'output', level: value }]);
  return { ...channels, ...Object.fromEntries(named) } as C;
}
