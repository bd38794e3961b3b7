import { shownUnit, type ChannelInfo } from './channels';
import { FIRMWARE_NAMES, definitionOf, type FirmwareName } from './firmware/registry';

const DIFFERENCES = new Set<string>(FIRMWARE_NAMES.flatMap((name) => definitionOf(name).differences ?? []));

/** A difference of two temperatures has their unit, but lies far from them and would flatten their pane. */
export const isTemperature = (channel: ChannelInfo): boolean =>
  /^(° ?[CFK]|K)$/.test(shownUnit(channel)) && !DIFFERENCES.has(channel.id);

/** The ids of the channels that a board's chart starts with. */
export function firstCharted(firmware: FirmwareName, channels: ChannelInfo[]): string[] {
  const { charted, chartsTemperatures } = definitionOf(firmware);
  const temperatures = chartsTemperatures ? channels.filter(isTemperature) : [];
  return temperatures.length > 0 ? temperatures.map(({ id }) => id) : charted;
}
