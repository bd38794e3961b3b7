import { labelOf, shownUnit, type ChannelInfo } from '../../shared/channels';
import type { Thermostat } from '../../shared/outputs';
import { DAYS, minutesOf, type Day, type TimeWindow } from '../../shared/rules/schedule';
import { language, t, withUnit } from '../text';

const dayText = (day: Day): string => t(`weekday.${day}`);

export const listText = (items: string[], type: 'conjunction' | 'disjunction' = 'conjunction'): string =>
  new Intl.ListFormat(language(), { type }).format(items);

function daysText(days: readonly Day[] = DAYS): string {
  const chosen = DAYS.filter((day) => days.includes(day));
  if (chosen.length === 0) return t('times.noDay');
  if (chosen.length === DAYS.length) return t('times.everyDay');
  const first = chosen[0]!;
  const last = chosen.at(-1)!;
  const isRun = chosen.length > 2 && DAYS.indexOf(last) - DAYS.indexOf(first) === chosen.length - 1;
  return isRun ? `${dayText(first)}–${dayText(last)}` : chosen.map(dayText).join(', ');
}

function windowText({ days, from, to }: TimeWindow): string {
  const isOvernight = minutesOf(to)! < minutesOf(from)!;
  return t(isOvernight ? 'times.overnight' : 'times.span', { days: daysText(days), from, to });
}

/** Such as "Mon–Fri from 06:00 to 22:00 and Sat from 08:00 to 12:00". */
export const scheduleText = (schedule: TimeWindow[]): string => listText(schedule.map(windowText));

/** The sensor may be a formula that has been removed. */
export function sensorOf({ sensor }: Thermostat, channels: ChannelInfo[]): { label: string; unit: string } {
  const channel = channels.find(({ id }) => id === sensor);
  return channel ? { label: labelOf(channel), unit: shownUnit(channel) } : { label: sensor, unit: '' };
}

export const isCooling = ({ onAt, offAt }: Thermostat): boolean => onAt > offAt;

/** What fills in any text about a thermostat. */
export function thermostatWords(
  thermostat: Thermostat,
  channels: ChannelInfo[],
): Record<keyof Thermostat, string> {
  const { label, unit } = sensorOf(thermostat, channels);
  return {
    sensor: label,
    onAt: withUnit(thermostat.onAt, { unit }),
    offAt: withUnit(thermostat.offAt, { unit }),
  };
}

export const thermostatText = (thermostat: Thermostat, channels: ChannelInfo[]): string =>
  t(isCooling(thermostat) ? 'control.cools' : 'control.heats', thermostatWords(thermostat, channels));
