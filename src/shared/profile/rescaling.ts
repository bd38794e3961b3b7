import type { AlarmSettings } from '../firmware/alarm-fields';
import type { Thermostat } from '../outputs';
import { converted, shortened, type Line } from '../units';
import { valueAt, type Edit } from './changes';

// What else in a profile is written in a channel's unit, and so must change with it.

type Entry = AlarmSettings & { formula?: string };

const entriesOf = (profile: unknown): [string, Entry | undefined][] =>
  Object.entries(valueAt(profile, ['channels']) as Record<string, Entry | undefined>);

export const editsOf = (id: string, values: object): Edit[] =>
  Object.entries(values).map(([key, value]) => ({ path: ['channels', id, key], value: value as unknown }));

/** From what one scale shows to what another shows for the same reading. */
export function lineBetween(from: Line, to: Line): Line {
  const factor = to.factor / from.factor;
  return { factor, offset: to.offset - from.offset * factor };
}

/** The outputs whose thermostat has this channel as its sensor. */
export function thermostatsOn(profile: unknown, id: string): (Thermostat & { pin: string })[] {
  return entriesOf(profile).flatMap(([pin, entry]) =>
    entry?.thermostat?.sensor === id ? [{ ...entry.thermostat, pin }] : [],
  );
}

/** The formulas that use any of these channels. Their numbers cannot be converted for the user. */
export function formulasOn(profile: unknown, ids: string[]): string[] {
  const usesOne = (formula = ''): boolean =>
    formula
      .toUpperCase()
      .split(/\W+/)
      .some((word) => ids.includes(word));
  return entriesOf(profile).flatMap(([id, entry]) => (usesOne(entry?.formula) ? [id] : []));
}

/** The same physical limits and hysteresis. A change of sign swaps HIGH and LOW. */
export function convertedLimits({ high, low, hysteresis }: AlarmSettings, by: Line): AlarmSettings {
  const convert = (limit?: number | null): number | null =>
    typeof limit === 'number' ? converted(limit, by) : null;
  const isSwapped = by.factor < 0;
  return {
    ...(typeof (high ?? low) === 'number' && {
      high: convert(isSwapped ? low : high),
      low: convert(isSwapped ? high : low),
    }),
    ...(hysteresis && { hysteresis: shortened(hysteresis * Math.abs(by.factor)) }),
  };
}

export function thermostatEdits(profile: unknown, id: string, by: Line): Edit[] {
  return thermostatsOn(profile, id).flatMap(({ pin, sensor, onAt, offAt }) =>
    editsOf(pin, { thermostat: { sensor, onAt: converted(onAt, by), offAt: converted(offAt, by) } }),
  );
}

/** Makes a channel's limits, its hysteresis and the thermostats on it act at the same readings as before. */
export function rescalingEdits(profile: unknown, id: string, by: Line): Edit[] {
  const entry = (valueAt(profile, ['channels', id]) as Entry | undefined) ?? {};
  return [...editsOf(id, convertedLimits(entry, by)), ...thermostatEdits(profile, id, by)];
}
