import { z } from 'zod';
import { isWatched, type ChannelInfo } from '../../shared/channels';
import { formulaIdsAmong } from '../../shared/charted';

const MOST_BY_DEFAULT = 6;

export const choiceSchema = z.array(z.string());
export const choiceKey = (lastingId: string): string => `overview:${lastingId}`;

/** Until the user chooses: channels with an alarm set up, formulas, named temperatures, then the firmware's usual ones. */
export function shownChannels(channels: ChannelInfo[], usual: string[], chosen?: string[]): ChannelInfo[] {
  const formulas = formulaIdsAmong(channels);
  const wanted = [
    ...channels.filter(isWatched),
    ...channels.filter(({ id }) => formulas.includes(id)),
    ...channels.filter(({ unit, name }) => name && /^°[CF]$/.test(unit)),
    ...channels.filter(({ id }) => usual.includes(id)),
  ];
  const ids = chosen ?? [...new Set(wanted.map(({ id }) => id))].slice(0, MOST_BY_DEFAULT);
  return channels.filter(({ id }) => ids.includes(id));
}
