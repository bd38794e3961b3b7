import { splitCondition } from '../alarms';
import { hasCondition, sideWord, type ChannelInfo } from '../channels';
import { errorAt, warningAt, type Finding, type Path } from '../firmware/definition';
import { message } from '../message';
import type { OutputSetup, Thermostat } from '../outputs';
import { minutesOf, type TimeWindow } from './schedule';

function reviewFollows(pin: string, { follows }: OutputSetup, channels: ChannelInfo[]): Finding[] {
  return follows
    .map(splitCondition)
    .filter(([id, side]) => !channels.some((channel) => channel.id === id && hasCondition(channel, side)))
    .map(([channel, side]) =>
      warningAt(
        ['channels', pin, 'follows'],
        message('follows.withoutLimit', {
          pin,
          channel,
          side: sideWord(
            channels.find(({ id }) => id === channel),
            side,
          ),
        }),
      ),
    );
}

function reviewThermostat(
  pin: string,
  { sensor, onAt, offAt }: Thermostat,
  channels: ChannelInfo[],
): Finding[] {
  const path: Path = ['channels', pin, 'thermostat'];
  if (!channels.some(({ id, kind }) => id === sensor && kind === 'number'))
    return [errorAt([...path, 'sensor'], message('thermostat.needsNumber', { pin, sensor }))];
  return onAt === offAt ? [errorAt([...path, 'offAt'], message('thermostat.noBand', { pin }))] : [];
}

function reviewWindow(pin: string, { days, from, to }: TimeWindow, index: number): Finding[] {
  const path: Path = ['channels', pin, 'schedule', index];
  const [start, end] = [minutesOf(from), minutesOf(to)];
  if (start === undefined || from === '24:00')
    return [errorAt([...path, 'from'], message('schedule.badTime', { pin, time: from }))];
  if (end === undefined) return [errorAt([...path, 'to'], message('schedule.badTime', { pin, time: to }))];
  if (start === end) return [errorAt([...path, 'to'], message('schedule.empty', { pin, time: from }))];
  return days?.length === 0 ? [errorAt([...path, 'days'], message('schedule.noDays', { pin }))] : [];
}

/** The key under which a finding on an output's rule as a whole is shown. */
export const ruleKeyOf = ({ follows, thermostat }: Partial<OutputSetup>): string =>
  follows?.length ? 'follows' : thermostat ? 'thermostat' : 'schedule';

/** The rule of an output, among the board's `channels`. */
export function reviewRule(pin: string, output: OutputSetup, channels: ChannelInfo[]): Finding[] {
  const { follows, thermostat, schedule = [], minOnSeconds, maxOnSeconds = Infinity } = output;
  if (thermostat && follows.length > 0)
    return [errorAt(['channels', pin, 'thermostat'], message('thermostat.withFollows', { pin }))];
  return [
    ...reviewFollows(pin, output, channels),
    ...(thermostat ? reviewThermostat(pin, thermostat, channels) : []),
    ...schedule.flatMap((window, index) => reviewWindow(pin, window, index)),
    ...(maxOnSeconds <= minOnSeconds
      ? [warningAt(['channels', pin, 'maxOnSeconds'], message('overtime.belowLeast', { pin }))]
      : []),
  ];
}
