import type { Path } from '../../shared/firmware/definition';
import { definitionOf, type Profile } from '../../shared/firmware/registry';
import { CATALOG, type TextKey } from '../../shared/locales/catalog';
import type { Thermostat } from '../../shared/outputs';
import { changesBetween, valueAt } from '../../shared/profile/changes';
import type { TimeWindow } from '../../shared/rules/schedule';
import { describeSensor } from '../../shared/signals/sensor-words';
import { MISSING, formatDuration, formatNumber, say, t } from '../text';
import { scheduleText, thermostatText } from './rule-words';

/** The keys of a channel that are put into words as a whole, however many of their parts have changed. */
const WORDINGS: Partial<Record<string, (value: never, profile: Profile) => string>> = {
  thermostat: (thermostat: Thermostat, profile) =>
    thermostatText(thermostat, definitionOf(profile.firmware).channelsOf(profile)),
  schedule: (schedule: TimeWindow[]) => scheduleText(schedule) || MISSING,
  maxOnSeconds: (seconds: number) => (seconds > 0 ? formatDuration(seconds * 1000) : MISSING),
  sensor: (sensor: Parameters<typeof describeSensor>[0]) => say(describeSensor(sensor)),
  formula: (formula: string) => formula,
};

const wordingAt = ([group, , key]: Path): (typeof WORDINGS)[string] =>
  group === 'channels' ? WORDINGS[`${key}`] : undefined;

const known = (key: string): string | undefined =>
  Object.hasOwn(CATALOG, key) ? t(key as TextKey) : undefined;

const labelOf = (path: Path): string =>
  path
    .filter((key) => key !== 'channels')
    .map((key) => known(`field.${key}`) ?? key)
    .join(' · ');

function show(path: Path, profile: Profile): string {
  const value = valueAt(profile, path);
  if (value === undefined || value === null || value === '') return MISSING;
  const wording = wordingAt(path);
  if (wording) return wording(value as never, profile);
  const own = definitionOf(profile.firmware).describeValue?.(path, value, profile);
  if (own) return say(own);
  if (path[0] === 'onDisconnect' || path.at(-1) === 'level') return value ? 'HIGH' : 'LOW';
  if (typeof value === 'number') return formatNumber(value);
  if (typeof value === 'boolean') return t(value ? 'common.yes' : 'common.no');
  return Array.isArray(value)
    ? value.join(', ') || MISSING
    : (known(`${path.at(-1)}.${String(value)}`) ?? String(value));
}

/** How two profiles differ, in words, with one row to a setting. */
export function changeRows(
  before: Profile,
  after: Profile,
): Record<'key' | 'label' | 'before' | 'after', string>[] {
  const paths = changesBetween(before, after).map(({ path }) => (wordingAt(path) ? path.slice(0, 3) : path));
  return [...new Map(paths.map((path) => [path.join(), path]))].map(([key, path]) => ({
    key,
    label: labelOf(path),
    before: show(path, before),
    after: show(path, after),
  }));
}
