import { shownUnit, type ChannelInfo } from '../channels';
import { warningAt, type Finding } from '../firmware/definition';
import { definitionOf, type Profile } from '../firmware/registry';
import { message } from '../message';
import { thermostatsOn } from './rescaling';

function numbersOn({ id, high, low }: ChannelInfo, profile: Profile): number[] {
  const switching = thermostatsOn(profile, id).flatMap(({ onAt, offAt }) => [onAt, offAt]);
  return [high, low, ...switching].filter((value) => value !== undefined);
}

/** Warns of numbers that an edit leaves in another unit, as on a difference whose two channels were converted. */
export function reviewUnconverted(now: Profile, next: Profile): Finding[] {
  const { channelsOf } = definitionOf(now.firmware);
  const before = channelsOf(now);
  return channelsOf(next).flatMap((channel) => {
    const old = before.find(({ id }) => id === channel.id);
    if (!old || old.basis === channel.basis) return [];
    const params = { channel: channel.id, from: shownUnit(old), to: shownUnit(channel) };
    const numbers = numbersOn(channel, next);
    const areKept = numbers.some(Boolean) && numbers.join() === numbersOn(old, now).join();
    const isOtherUnit = params.from !== params.to && params.from !== '' && params.to !== '';
    return areKept && isOtherUnit
      ? [warningAt(['channels', channel.id], message('scale.unconverted', params))]
      : [];
  });
}
