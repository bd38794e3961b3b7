import type { BoardEvent } from './board';
import type { ChannelInfo } from './channels';
import type { Message } from './message';
import type { SampleRing } from './sample-ring';
import { Tally } from './tally';

/** One channel of one board, live or recorded. */
export interface TraceInfo {
  key: string;
  board: string;
  channel: ChannelInfo;
  /** Its keys under earlier names of its board, or earlier calibrations. Saved views may hold them. */
  formerKeys?: string[];
  /** The earlier names and the ids of a recorded board. */
  boardAliases?: string[];
}

const findTrace = <T extends TraceInfo>(traces: T[], key: string): T | undefined =>
  traces.find((trace) => trace.key === key) ?? traces.find(({ formerKeys }) => formerKeys?.includes(key));

/** The keys as they are now. One that no trace has stays as it is. */
export const currentKeys = (traces: TraceInfo[], keys: string[]): string[] =>
  keys.map((key) => findTrace(traces, key)?.key ?? key);

/** `[time, lowest, highest]` for each bucket that holds a sample. NaN values break the line. */
export type Columns = Float64Array;

export interface TraceStats {
  count: number;
  min: number;
  max: number;
  mean: number;
  /** These two only for a digital trace: its changes of level, and its time on, which heeds `activeLow`. */
  switchings?: number;
  onMs?: number;
}

export interface TimeRange {
  from: number;
  to: number;
}

export interface Mark extends BoardEvent {
  board: string;
  /** Set if it marks a jump of the system clock. */
  jumpMs?: number;
}

export interface RecordingInfo extends TimeRange {
  traces: TraceInfo[];
  /** The keys of the traces to show first. */
  suggested: string[];
  marks: Mark[];
  samples: number;
  /** False while it is being written, and after a crash. */
  isComplete: boolean;
  /** Set for a folder of recordings: how many can be read, and what is wrong with any. */
  run?: { files: number; problems: Message[] };
}

/** What a list says about a recording or a run. */
export interface RecordingFacts extends TimeRange {
  boards: string[];
  bytes: number;
}

/** The folder of the daily files among the recordings, and the name by which a window opens them as one. */
export const CONTINUOUS_RUN = 'continuous';

export const EXCEL_MAX_ROWS = 1_048_576;

/** About one pixel, in ms. A power of two, so that buckets stay in place while the view moves. */
export function bucketWidth({ from, to }: TimeRange, pixels: number): number {
  return 2 ** Math.max(-3, Math.round(Math.log2((to - from) / pixels)));
}

/** Includes the sample on either side of the range, so that the line reaches the edges. */
export function ringColumns(ring: SampleRing, channel: number, range: TimeRange, width: number): Columns {
  const first = Math.max(0, ring.rowAt(Math.floor(range.from / width) * width) - 1);
  const end = Math.min(ring.length, ring.rowAt(range.to) + 1);
  const columns: number[] = [];
  let [bucketEnd, hasGap] = [-Infinity, false];
  for (let row = first, at = -3; row < end; row++) {
    const offset = ring.offsetOf(row);
    const time = ring.data[offset]!;
    const value = ring.data[offset + 1 + channel]!;
    if (time >= bucketEnd) {
      if (hasGap && at >= 0 && !Number.isNaN(columns[at + 1])) columns.push(time, NaN, NaN);
      at = columns.push(time, value, value) - 3;
      bucketEnd = (Math.floor(time / width) + 1) * width;
      hasGap = false;
    } else if (Number.isNaN(value)) hasGap = true;
    else {
      // Written so that a number replaces NaN.
      if (!(columns[at + 1]! <= value)) columns[at + 1] = value;
      if (!(columns[at + 2]! >= value)) columns[at + 2] = value;
    }
  }
  return new Float64Array(columns);
}

export const NO_STATS: TraceStats = { count: 0, min: NaN, max: NaN, mean: NaN };

export const statsOfOne = (value: number): TraceStats =>
  Number.isNaN(value) ? NO_STATS : { count: 1, min: value, max: value, mean: value };

export function mergeStats(parts: TraceStats[]): TraceStats {
  const filled = parts.filter(({ count }) => count > 0);
  if (filled.length <= 1) return filled[0] ?? NO_STATS;
  const count = filled.reduce((sum, stats) => sum + stats.count, 0);
  return {
    count,
    min: Math.min(...filled.map(({ min }) => min)),
    max: Math.max(...filled.map(({ max }) => max)),
    mean: filled.reduce((sum, stats) => sum + stats.mean * stats.count, 0) / count,
  };
}

const withSwitching = (stats: TraceStats, { switchings, msIn }: Tally): TraceStats => ({
  ...stats,
  switchings,
  onMs: msIn.on,
});

/** Adds their switchings and time on to the figures of the digital ones among the traces that `keys` name. */
export function withSwitchings(
  stats: TraceStats[],
  keys: string[],
  traces: TraceInfo[],
  tallyOf: (keys: string[]) => Tally[],
): TraceStats[] {
  const digital = keys.filter((key) => findTrace(traces, key)?.channel.kind === 'level');
  const tallies = digital.length > 0 ? tallyOf(digital) : [];
  return stats.map((own, place) => {
    const tally = tallies[digital.indexOf(keys[place]!)];
    return tally ? withSwitching(own, tally) : own;
  });
}

/** The row that a cursor reads: the last one at or before `time`, or -1. */
const rowUnder = (ring: SampleRing, time: number): number => ring.rowAt(time + 0.001) - 1;

/** From the sample that a cursor at `from` reads to the one that a cursor at `to` reads. */
export function ringStats(ring: SampleRing, channel: number, { from, to }: TimeRange): TraceStats {
  const info = ring.channels[channel]!;
  const tally = info.kind === 'level' ? new Tally(from, to) : undefined;
  let [count, min, max, sum] = [0, Infinity, -Infinity, 0];
  for (let row = Math.max(0, rowUnder(ring, from)), last = rowUnder(ring, to); row <= last; row++) {
    const value = ring.valueAt(row, channel);
    tally?.add(info, ring.timeAt(row), value);
    if (Number.isNaN(value)) continue;
    count++;
    sum += value;
    min = Math.min(min, value);
    max = Math.max(max, value);
  }
  const stats = count === 0 ? NO_STATS : { count, min, max, mean: sum / count };
  return tally ? withSwitching(stats, tally.finish()) : stats;
}

/** The last sample at or before `time`. */
export function ringValueAt(ring: SampleRing, channel: number, time: number): number {
  const row = rowUnder(ring, time);
  return row < 0 ? NaN : ring.valueAt(row, channel);
}
