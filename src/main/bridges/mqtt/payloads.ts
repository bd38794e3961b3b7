import { describeAlarm, type Alarm } from '../../../shared/alarms';
import { shownValue, type ChannelInfo } from '../../../shared/channels';
import type { Translator } from '../../../shared/locales/translator';
import { iso } from '../../studio/status-json';
import type { BoardAlarms } from './board-alarms';

/** Every channel has its key in every message, or Home Assistant warns each time. */
export function readingsOf(channels: ChannelInfo[], values: number[] = []): Record<string, number | null> {
  return Object.fromEntries(
    channels.map((channel, index) => [
      channel.id,
      Number.isFinite(values[index]) ? shownValue(channel, values[index]!) : null,
    ]),
  );
}

export const statePayload = (time: number, readings: object): string =>
  JSON.stringify({ time: iso(time), ...readings });

/**
 * The payload is a state and no event, so hearing it twice does no harm. An empty list is an all-clear
 * only if `watched` is true.
 */
export function alarmPayload({ open, ended }: BoardAlarms, watched: boolean, { say }: Translator): string {
  const describe = (alarm: Alarm): { message: string } & Record<string, unknown> => {
    const { channel, side, value, limit, unit, since, until, reason = null } = alarm;
    const end = until !== null && { until: iso(until), reason };
    return {
      channel,
      side,
      value,
      limit,
      unit,
      since: iso(since),
      ...end,
      message: say(describeAlarm(alarm)),
    };
  };
  const alarms = open.map(describe);
  return JSON.stringify({
    active: alarms.length > 0,
    watched,
    message: alarms.map(({ message }) => message).join(' '),
    alarms,
    ended: ended.map(describe),
  });
}
