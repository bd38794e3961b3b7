import { splitCondition } from '../alarms';
import { hasCondition, isRuled, type ChannelInfo } from '../channels';
import { message } from '../message';
import { errorAt, warningAt, type Finding } from './definition';
import { reviewKeys, type ChannelEntry } from './review-keys';

interface Reviewed {
  onReconnect: string;
  channels: Partial<Record<string, ChannelEntry>>;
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

function reviewChannel(channel: ChannelInfo, profile: Reviewed, channels: ChannelInfo[]): Finding[] {
  const { id, high = Infinity, low = -Infinity } = channel;
  if (low > high) return [errorAt(['channels', id, 'low'], message('scale.lowAboveHigh'))];
  const entry = profile.channels[id];
  if (isRuled(channel)) return [...reviewFollower(channel, profile, channels), ...reviewKeys(channel, entry)];
  // This one warning stands for all the keys that go with a rule.
  if (entry?.follows?.length)
    return [warningAt(['channels', id, 'follows'], message('follows.notAnOutput', { pin: id }))];
  return reviewKeys(channel, entry);
}

/** Limits and following outputs, on any firmware. `channels` are the descriptions that the profile gives. */
export const reviewAlarms = (profile: Reviewed, channels: ChannelInfo[]): Finding[] =>
  channels.flatMap((channel) => reviewChannel(channel, profile, channels));
