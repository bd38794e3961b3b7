import { z } from 'zod';
import type { Level } from '../pins';
import type { Assignment } from './definition';
import { levelSchema, nameSchema } from './profile-base';

export const PIN_MODES = ['input', 'pullup', 'output'] as const;

/** A plain port pin, as on GPIO18 and on port D of INCR3. */
export const pinSchema = z
  .strictObject({
    name: nameSchema,
    mode: z.enum(PIN_MODES).default('input'),
    level: levelSchema.default(0).describe('The level of an output on connecting.'),
  })
  .prefault({});
export type PinSetup = z.infer<typeof pinSchema>;

/** A pin's two register bits: `data` is the level of an output or the pull-up of an input. */
export interface PinDrive {
  output: boolean;
  data: boolean;
}

/** What was set on a pin. `null` is an input, or an output that waits after a reconnect. */
export type SetLevels = Partial<Record<string, Level | null>>;

export function withOutputs<C extends Record<string, object>>(channels: C, assignments: Assignment[]): C {
  const named = assignments
    .filter(({ channel }) => 'mode' in (channels[channel] ?? {}))
    .map(({ channel, value }) => [channel, { ...channels[channel], mode: 'output', level: value }]);
  return { ...channels, ...Object.fromEntries(named) } as C;
}
