import { isRuled, type ChannelInfo } from '../channels';
import { message } from '../message';
import { hasRule } from '../outputs';
import { reviewRule, ruleKeyOf } from '../rules/review-rules';
import { errorAt, warningAt, type Finding } from './definition';
import { reviewKeys, type ChannelEntry } from './review-keys';

interface Reviewed {
  onReconnect: string;
  channels: Partial<Record<string, ChannelEntry>>;
}

function unobeyed(pin: string, rules: Parameters<typeof ruleKeyOf>[0]): Finding {
  const key = ruleKeyOf(rules);
  return warningAt(
    ['channels', pin, key],
    message(key === 'follows' ? 'follows.notAnOutput' : 'rule.notAnOutput', { pin }),
  );
}

function reviewRuled(
  { id: pin, output }: ChannelInfo,
  profile: Reviewed,
  channels: ChannelInfo[],
): Finding[] {
  const findings = reviewRule(pin, output!, channels);
  if (output!.isBlocked) findings.push(unobeyed(pin, output!));
  if (profile.onReconnect !== 'restore')
    findings.push(warningAt(['channels', pin, ruleKeyOf(output!)], message('follows.waits', { pin })));
  return findings;
}

function reviewChannel(channel: ChannelInfo, profile: Reviewed, channels: ChannelInfo[]): Finding[] {
  const { id, high = Infinity, low = -Infinity } = channel;
  if (low > high) return [errorAt(['channels', id, 'low'], message('scale.lowAboveHigh'))];
  const entry = profile.channels[id];
  // A TEMP12 terminal takes alarms or a thermostat, depending on its role.
  const { follows, thermostat } = entry ?? {};
  const ignored = [
    ...(follows?.length && !channel.output?.follows.length ? [unobeyed(id, { follows })] : []),
    ...(thermostat && !channel.output?.thermostat ? [unobeyed(id, { thermostat })] : []),
  ];
  if (isRuled(channel))
    return [...reviewRuled(channel, profile, channels), ...ignored, ...reviewKeys(channel, entry)];
  // This one warning stands for all the keys that go with a rule.
  if (hasRule(entry)) return ignored.length > 0 ? ignored : [unobeyed(id, {})];
  return reviewKeys(channel, entry);
}

/** Limits and the rules of outputs, on any firmware. `channels` are the descriptions that the profile gives. */
export const reviewAlarms = (profile: Reviewed, channels: ChannelInfo[]): Finding[] =>
  channels.flatMap((channel) => reviewChannel(channel, profile, channels));
