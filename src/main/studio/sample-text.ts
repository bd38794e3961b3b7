import { shownValue, type ChannelInfo } from '../../shared/channels';
import { DIALECTS, csvText, type CsvDialect } from '../recording/export/csv';

/** The channel with the unit that people see, where the board reports a raw byte. */
export const asShown = (channel: ChannelInfo): ChannelInfo =>
  channel.shown ? { ...channel, unit: channel.shown.unit, decimals: channel.shown.decimals } : channel;

export const shownValues = (channels: ChannelInfo[], values: number[]): number[] =>
  values.map((value, index) => shownValue(channels[index]!, value));

export interface SampleJson {
  time: string;
  /** JSON has no NaN, and writes null for a missing value. */
  values: Record<string, number>;
  units?: Record<string, string>;
}

interface Layout {
  blank: SampleJson['values'];
  units: SampleJson['units'];
}
const layouts = new WeakMap<ChannelInfo[], Layout>();

/** Copying an object is several times quicker than building one key by key, which matters at thousands of lines a second. */
function layoutOf(channels: ChannelInfo[]): Layout {
  const layout = layouts.get(channels) ?? {
    blank: { ...Object.fromEntries(channels.map(({ id }) => [id, NaN])) },
    units: { ...Object.fromEntries(channels.flatMap(({ id, unit }) => (unit ? [[id, unit]] : []))) },
  };
  layouts.set(channels, layout);
  return layout;
}

export function sampleAsJson(
  time: string,
  values: number[],
  channels: ChannelInfo[],
  namesUnits?: boolean,
): SampleJson {
  const { blank, units } = layoutOf(channels);
  const named = { ...blank };
  channels.forEach(({ id }, index) => (named[id] = values[index]!));
  return { time, values: named, units: namesUnits ? units : undefined };
}

export function csvHeader(
  channels: ChannelInfo[],
  namesUnits?: boolean,
  dialect: CsvDialect = DIALECTS.international,
): string {
  const headings = channels.map(({ id, unit }) => (namesUnits && unit ? csvText(`${id} [${unit}]`) : id));
  return [dialect.timeHeadings[0], ...headings].join(dialect.separator);
}

export function csvRow(time: string, values: number[], dialect: CsvDialect = DIALECTS.international): string {
  return [time, ...values.map(dialect.number)].join(dialect.separator);
}
