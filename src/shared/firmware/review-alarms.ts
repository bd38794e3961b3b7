import { splitCondition } from '../alarms';
import { hasCondition, isFollower, type ChannelInfo } from '../channels';
import { message } from '../message';
import type { AlarmSettings } from './alarm-fields';
import { errorAt, warningAt, type Finding } from './definition';

interface Reviewed {
  onReconnect: string;
  channels: Partial<Record<string, AlarmSettings>>;
}

function reviewFollower(
  { id: pin, output }: ChannelInfo,
  profile: Reviewed,
  channels: ChannelInfo[],
): Finding[] {
  const path = ['channels', pin, 'follows'];
  const findings = output!.follows
    .map(splitCondition)
    .filter(([id, side]) => !channels.some((channel) => channel.id === id && hasCondition(channel, side)))
    .map(([channel, side]) =>
      warningAt(path, message('follows.withoutLimit', { pin, channel, side: message(`limit.${side}`) })),
    );
  if (output!.isBlocked) findings.push(warningAt(path, message('follows.notAnOutput', { pin })));
  if (profile.onReconnect !== 'restore') findings.push(warningAt(path, message('follows.waits', { pin })));
  return findings;
}

/** Limits and following outputs, on any firmware. `channels` are the descriptions that the profile gives. */
export function reviewAlarms(profile: Reviewed, channels: ChannelInfo[]): Finding[] {
  return channels.flatMap((channel) => {
    const { id, high = Infinity, low = -Infinity } = channel;
    if (low > high) return [errorAt(['channels', id, 'low'], message('scale.lowAboveHigh'))];
    if (isFollower(channel)) return reviewFollower(channel, profile, channels);
    const isIgnored = Boolean(profile.channels[id]?.follows?.length);
    return isIgnored
      ? [warningAt(['channels', id, 'follows'], message('follows.notAnOutput', { pin: id }))]
      : [];
  });
}
