import type { BoardView } from '../../../shared/board';
import type { ChannelInfo } from '../../../shared/channels';
import { definitionOf, type Profile } from '../../../shared/firmware/registry';
import type { Draft } from '../../stores/draft';

/** The channels as the draft describes them, with what only the running board can tell. */
export function draftChannels(draft: Draft<Profile>, view: BoardView): ChannelInfo[] {
  const { channelsOf } = definitionOf(draft.profile.firmware);
  const inForce = channelsOf(view.profile!);
  return channelsOf(draft.profile).map((channel) => {
    // A formula that is only drafted is in neither list.
    const [before, live] = [inForce, view.channels].map((list) => list.find(({ id }) => id === channel.id));
    const known = <K extends 'unit' | 'kind' | 'name'>(key: K): ChannelInfo[K] =>
      (live && channel[key] === before?.[key] ? live : channel)[key];
    return {
      ...channel,
      kind: known('kind'),
      name: known('name'),
      unit: channel.shown?.unit ?? known('unit'),
    };
  });
}
