import * as z from 'zod';
import { isRuled, isWatched, type ChannelInfo } from '../../shared/channels';
import { formulaIdsAmong } from '../../shared/charted';
import { defaultProfile, definitionOf, type Profile } from '../../shared/firmware/registry';

export const choiceSchema = z.array(z.string());
export const choiceKey = (lastingId: string): string => `overview:${lastingId}`;

/** The channels that the user has named, in the profile or on the board itself. */
function namedAmong(channels: ChannelInfo[], profile: Profile): ChannelInfo[] {
  const { channelsOf, charted } = definitionOf(profile.firmware);
  const setups = profile.channels as Partial<Record<string, { name?: string }>>;
  // Some boards call an unused pin by its id.
  const isName = (name = ''): boolean => name !== '' && !channels.some(({ id }) => id === name);
  const hasOwnName = ({ id }: ChannelInfo): boolean => isName(setups[id]?.name);
  const builtIn = new Map(channelsOf(defaultProfile(profile.firmware)).map(({ id, name }) => [id, name]));
  return channels.filter((channel) => {
    if (hasOwnName(channel)) return true;
    if (!isName(channel.name) || channel.name === builtIn.get(channel.id)) return false;
    // A counter lends its name to all its quantities, and a pin to its ADC. One of them stands for all.
    const namesakes = channels.filter((other) => other !== channel && other.name === channel.name);
    if (namesakes.some(hasOwnName)) return false;
    return charted.includes(channel.id) || namesakes.every(({ id }) => !charted.includes(id));
  });
}

/** The ids of what is named, limited, ruled, computed or read by a thermostat. Without any, the firmware's usual ones. */
export function channelsInUse(channels: ChannelInfo[], profile: Profile): string[] {
  const used = [...namedAmong(channels, profile), ...channels.filter(isWatched), ...channels.filter(isRuled)];
  const ids = [
    ...used.map(({ id }) => id),
    ...formulaIdsAmong(channels),
    ...channels.flatMap(({ output }) => output?.thermostat?.sensor ?? []),
  ];
  return ids.length > 0 ? ids : definitionOf(profile.firmware).charted;
}

/** The user's choice replaces the `usual` ones. */
export const shownChannels = (channels: ChannelInfo[], usual: string[], chosen?: string[]): ChannelInfo[] =>
  channels.filter(({ id }) => (chosen ?? usual).includes(id));
