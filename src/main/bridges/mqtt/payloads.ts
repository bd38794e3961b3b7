import { describeAlarm, type Alarm } from '../../../shared/alarms';
import { shownValue, type ChannelInfo } from '../../../shared/channels';
import type { Translator } from '../../../shared/locales/translator';

const iso = (time: number): string => new Date(time).toISOString();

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

/** The open alarms. It is a state and no event, so hearing it twice does no harm. */
export function alarmPayload(open: Alarm[], { say }: Translator): string {
  const alarms = open.map((alarm) => {
    const { channel, side, value, limit, unit, since } = alarm;
    return { channel, side, value, limit, unit, since: iso(since), message: say(describeAlarm(alarm)) };
  });
  return JSON.stringify({
    active: alarms.length > 0,
    message: alarms.map(({ message }) => message).join(' '),
    alarms,
  });
}
