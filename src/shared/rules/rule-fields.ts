import * as z from 'zod';
import { MAX_SECONDS, followsSchema, quantity } from '../firmware/alarm-fields';
import { WHEN_MISSING } from '../outputs';
import { FORMULA_IDS } from '../signals/formula-fields';
import { DAYS, MAX_WINDOWS } from './schedule';

const seconds = z.number().min(0).max(MAX_SECONDS).nullable();
const timeOfDay = z.string().max(5);

const windowSchema = z.strictObject({
  days: z
    .array(z.enum(DAYS))
    .max(DAYS.length)
    .describe('The days on which it begins. The default is all.')
    .optional(),
  from: timeOfDay.describe('Local time, such as "06:00".'),
  to: timeOfDay.describe('Up to "24:00". A time before "from" is on the next day.'),
});

const commonFields = {
  whenMissing: z.enum(WHEN_MISSING).optional(),
  minOnSeconds: seconds.describe('The least time that a following output stays on.').optional(),
  minOffSeconds: seconds.describe('The least time that a following output stays off.').optional(),
  activeLow: z.boolean().describe('"On" is LOW, and the pin rests HIGH.').optional(),
  maxOnSeconds: seconds
    .describe('After this time on, it goes off until its alarm is acknowledged.')
    .optional(),
  schedule: z
    .array(windowSchema)
    .max(MAX_WINDOWS)
    .describe('Alone, when the output is on. With another rule, when that rule may switch it on.')
    .optional(),
};

type ThermostatSchema = z.ZodType<{ sensor: string; onAt: number; offAt: number }>;

/** The keys of a digital output, on a board whose own channels are `ids`. */
export function ruleFields(ids: readonly string[]): typeof commonFields & {
  follows: z.ZodOptional<ReturnType<typeof followsSchema>>;
  thermostat: z.ZodOptional<ThermostatSchema>;
} {
  const all = [...ids, ...FORMULA_IDS];
  const thermostat: ThermostatSchema = z
    .strictObject({ sensor: z.enum(all), onAt: quantity, offAt: quantity })
    .describe('It heats, or cools if "onAt" is the higher. The values are in the unit of the sensor.');
  return { follows: followsSchema(all).optional(), ...commonFields, thermostat: thermostat.optional() };
}
