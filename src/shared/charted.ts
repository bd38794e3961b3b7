import { shownUnit, type ChannelInfo } from './channels';
import { FIRMWARE_NAMES, definitionOf, type FirmwareName } from './firmware/registry';
import { isOneOf } from './pins';
import { FORMULA_IDS } from './signals/formula-fields';

const DIFFERENCES = new Set<string>(FIRMWARE_NAMES.flatMap((name) => definitionOf(name).differences ?? []));

/** A difference of two temperatures has their unit, but lies far from them and would flatten their pane. */
export const isTemperature = (channel: ChannelInfo): boolean =>
  /^(° ?[CFK]|K)$/.test(shownUnit(channel)) && !DIFFERENCES.has(channel.id);

export const formulaIdsAmong = (channels: Pick<ChannelInfo, 'id'>[]): string[] =>
  channels.map(({ id }) => id).filter((id) => isOneOf(FORMULA_IDS, id));

/** The ids of the channels that a board's chart starts with. */
export function firstCharted(firmware: FirmwareName, channels: ChannelInfo[]): string[] {
  const { charted, chartsTemperatures } = definitionOf(firmware);
  const formulas = formulaIdsAmong(channels);
  const measured = channels.filter(({ id }) => !formulas.includes(id));
  const temperatures = chartsTemperatures ? measured.filter(isTemperature) : [];
  return [...(temperatures.length > 0 ? temperatures.map(({ id }) => id) : charted), ...formulas];
}
