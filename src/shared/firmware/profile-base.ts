import * as z from 'zod';
import { message } from '../message';
import { recordOf } from '../pins';
import { errorAt, type Finding } from './definition';

export const PROFILE_VERSION = 1;
export const MIN_RATE = 0.01;
export const MAX_RATE = 1000;

export const rateSchema = z.union([z.number().min(MIN_RATE).max(MAX_RATE), z.literal('max')]);
export type Rate = z.infer<typeof rateSchema>;

export const RECONNECT_RULES = ['ask', 'restore', 'off'] as const;
export const nameSchema = z.string().max(40).default('');
export const levelSchema = z.literal([0, 1]);

const commonFields = {
  $schema: z.string().max(500).optional(),
  version: z.literal(PROFILE_VERSION),
  name: nameSchema.describe('The name of the board in lists, charts and recordings.'),
  rate: rateSchema.nullable().default(null).describe("Polls per second. null is the firmware's default."),
  onReconnect: z
    .enum(RECONNECT_RULES)
    .default('ask')
    .describe('What happens to outputs when a lost board returns.'),
};

/** An object with one entry of the same schema per id. */
export function perId<K extends string, S extends z.ZodType>(ids: readonly K[], schema: S): Record<K, S> {
  return recordOf(ids, () => schema);
}

/** The fields that the profiles of all firmwares share. */
export function baseFields<const F extends string, K extends string>(
  firmware: F,
  outputs: readonly K[],
  settable: readonly string[] = outputs,
): typeof commonFields & {
  firmware: z.ZodLiteral<F>;
  onDisconnect: z.ZodType<Partial<Record<string, 0 | 1>>>;
  remote: z.ZodOptional<z.ZodType<string[]>>;
} {
  const { $schema, version, ...rest } = commonFields;
  const onDisconnect = z
    .strictObject(perId<string, z.ZodOptional<typeof levelSchema>>(outputs, levelSchema.optional()))
    .default({})
    .describe('Levels to set before the port is closed.');
  const remote = z
    .array(z.enum(settable))
    .max(settable.length)
    .describe('The channels that may be set or fired over MQTT. The default is none.')
    .optional();
  return { $schema, version, firmware: z.literal(firmware), ...rest, onDisconnect, remote };
}

export function reviewOnDisconnect(levels: Partial<Record<string, 0 | 1>>, outputs: string[]): Finding[] {
  return Object.keys(levels)
    .filter((pin) => !outputs.includes(pin))
    .map((pin) => errorAt(['onDisconnect', pin], message('profile.disconnectNotOutput', { pin })));
}

export const PRESET_RATES = [0.1, 1, 2, 5, 10, 20, 50, 100, 150];
