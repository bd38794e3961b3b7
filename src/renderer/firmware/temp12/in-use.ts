import type { Alarm } from '../../../shared/alarms';
import { isWatched, type ChannelInfo } from '../../../shared/channels';
import { CHANNEL_IDS, TERMINALS, type ChannelId } from '../../../shared/firmware/temp12/codec';
import type { Temp12Profile, Temp12State } from '../../../shared/firmware/temp12/profile';
import { isOneOf } from '../../../shared/pins';

interface Board {
  profile: Temp12Profile;
  channels: ChannelInfo[];
  detail: Temp12State;
  alarms: Alarm[];
}

/**
 * Whether a channel gets a whole tile: if it is watched or set up, or is a terminal that has reported something.
 * The board sends its differences whether or not they mean anything, so their readings do not count.
 */
export function isInUse(id: ChannelId, { profile, channels, detail, alarms }: Board): boolean {
  const index = CHANNEL_IDS.indexOf(id);
  const channel = channels[index]!;
  if (isWatched(channel) || alarms.some((alarm) => alarm.channel === id)) return true;
  if (channels.some(({ output }) => output?.thermostat?.sensor === id)) return true;
  if (!isOneOf(TERMINALS, id)) return false;
  const { role, name } = profile.channels[id];
  // A sensor that has died keeps its tile: the channel remembers its kind and unit.
  const hasReported =
    detail.cells[index]!.kind !== 'none' ||
    id in detail.extremes ||
    channel.kind === 'level' ||
    channel.unit !== '';
  return role !== 'auto' || name !== '' || hasReported;
}
