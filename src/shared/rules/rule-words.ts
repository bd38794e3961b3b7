import { labelOf, shownUnit, type ChannelInfo } from '../channels';
import { message, type Message } from '../message';
import type { Thermostat } from '../outputs';
import { exactly, joined, listed } from '../words';
import { DAYS, minutesOf, type Day, type TimeWindow } from './schedule';

function describeDays(days: readonly Day[] = DAYS): Message {
  const chosen = DAYS.filter((day) => days.includes(day));
  if (chosen.length === 0) return message('times.noDay');
  if (chosen.length === DAYS.length) return message('times.everyDay');
  const names = chosen.map((day) => message(`weekday.${day}`));
  const span = DAYS.indexOf(chosen.at(-1)!) - DAYS.indexOf(chosen[0]!);
  const isRun = chosen.length > 2 && span === chosen.length - 1;
  return isRun ? joined([names[0]!, names.at(-1)!], 'dash') : joined(names, 'comma');
}

function describeWindow({ days, from, to }: TimeWindow): Message {
  const isOvernight = minutesOf(to)! < minutesOf(from)!;
  return message(isOvernight ? 'times.overnight' : 'times.span', { days: describeDays(days), from, to });
}

/** Such as "Mon–Fri from 06:00 to 22:00 and Sat from 08:00 to 12:00". */
export const describeSchedule = (schedule: TimeWindow[]): Message => listed(schedule.map(describeWindow));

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
): Record<keyof Thermostat, string | Message> {
  const { label, unit } = sensorOf(thermostat, channels);
  return { sensor: label, onAt: exactly(thermostat.onAt, unit), offAt: exactly(thermostat.offAt, unit) };
}

export const describeThermostat = (thermostat: Thermostat, channels: ChannelInfo[]): Message =>
  message(isCooling(thermostat) ? 'control.cools' : 'control.heats', thermostatWords(thermostat, channels));
