import * as z from 'zod';
import { SIDES, type Condition, type Side } from '../alarms';
import type { ChannelInfo, LevelWords } from '../channels';
import type { Thermostat, WhenMissing } from '../outputs';
import type { TimeWindow } from '../rules/schedule';

// The keys of a profile's channel that the alarm layer acts on. They mean the same on every firmware.

export const MAX_SECONDS = 86_400;
export const quantity = z.number().min(-1e9).max(1e9);
const seconds = (meaning: string): z.ZodOptional<z.ZodNullable<z.ZodNumber>> =>
  z.number().min(0).max(MAX_SECONDS).nullable().describe(meaning).optional();

const high = quantity.nullable().describe('The HIGH limit, in the scaled unit.');
const low = quantity.nullable().describe('The LOW limit, in the scaled unit.');
const hysteresis = quantity
  .min(0)
  .nullable()
  .describe('The band on each side of a limit, in the scaled unit. The default is two steps of the sensor.')
  .optional();
const delaySeconds = seconds('How long a crossing must last before it is an alarm.');

export const limitFields = { high: high.default(null), low: low.default(null), hysteresis, delaySeconds };
/** The same for channels that are written to a file only if something is set. */
export const optionalLimitFields = { ...limitFields, high: high.optional(), low: low.optional() };

export const MAX_WORD_LENGTH = 16;
const word = z.string().max(MAX_WORD_LENGTH);
const words = z
  .strictObject({
    on: word.describe('Shown for 1, or for 0 on an output with activeLow.').optional(),
    off: word.describe('Shown for the other level.').optional(),
  })
  .describe('What a digital channel reads in place of ON and OFF.')
  .optional();

export const inputAlarmFields = {
  words,
  alarmWhen: z
    .enum(SIDES)
    .nullable()
    .describe('The level at which a digital input raises an alarm.')
    .optional(),
  delaySeconds,
};

export const conditionsOf = (ids: readonly string[]): Condition[] =>
  ids.flatMap((id) => SIDES.map((side): Condition => `${id}.${side}`));

export function followsSchema(ids: readonly string[]): z.ZodType<Condition[]> {
  const conditions = conditionsOf(ids);
  return z
    .array(z.enum(conditions))
    .max(conditions.length)
    .describe('The output is on while any of these holds.');
}

export interface AlarmSettings {
  high?: number | null;
  low?: number | null;
  hysteresis?: number | null;
  delaySeconds?: number | null;
  alarmWhen?: Side | null;
  words?: LevelWords;
  follows?: Condition[];
  whenMissing?: WhenMissing;
  minOnSeconds?: number | null;
  minOffSeconds?: number | null;
  maxOnSeconds?: number | null;
  activeLow?: boolean;
  thermostat?: Thermostat;
  schedule?: TimeWindow[];
}

/** The parts of a channel description that its limits decide. */
export function describeLimits(settings: AlarmSettings = {}): Partial<ChannelInfo> {
  return {
    high: settings.high ?? undefined,
    low: settings.low ?? undefined,
    hysteresis: settings.hysteresis ?? undefined,
    delaySeconds: settings.delaySeconds || undefined,
  };
}

export const describeWords = ({ words }: AlarmSettings): Pick<ChannelInfo, 'words'> =>
  words?.on || words?.off ? { words } : {};

export function describeInput(settings: AlarmSettings = {}): Partial<ChannelInfo> {
  return {
    alarmWhen: settings.alarmWhen ?? undefined,
    delaySeconds: settings.delaySeconds || undefined,
    ...describeWords(settings),
  };
}

export const defaultWhenMissing = ({ thermostat }: AlarmSettings): WhenMissing =>
  thermostat ? 'off' : 'hold';

export function describeOutput(settings: AlarmSettings): Required<Pick<ChannelInfo, 'output'>> {
  return {
    output: {
      activeLow: settings.activeLow ?? false,
      follows: settings.follows ?? [],
      whenMissing: settings.whenMissing ?? defaultWhenMissing(settings),
      minOnSeconds: settings.minOnSeconds ?? 0,
      minOffSeconds: settings.minOffSeconds ?? 0,
      ...(settings.maxOnSeconds && { maxOnSeconds: settings.maxOnSeconds }),
      ...(settings.thermostat && { thermostat: settings.thermostat }),
      ...(settings.schedule?.length && { schedule: settings.schedule }),
    },
  };
}
