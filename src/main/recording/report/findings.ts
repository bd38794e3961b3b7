import { Tally } from '../../../shared/tally';
import type { Columns, TimeRange, TraceInfo } from '../../../shared/traces';
import type { ExportControl } from '../export/target';
import type { Run } from '../read/run';
import { RunReader } from '../read/run-reader';

/** About as many columns as a chart is wide. */
const CHART_COLUMNS = 700;
/** Each change of settings leaves a hair of a gap. */
const MIN_GAP_MS = 1;
/** Boards start a moment apart, which is no gap at the start of the period. */
const MIN_FIRST_GAP_MS = 1000;

export interface ChannelFindings extends TraceInfo {
  tally: Tally;
  columns: Columns;
  gaps: TimeRange[];
}

export interface BoardFindings {
  name: string;
  channels: ChannelFindings[];
  /** The times in which none of its channels had a reading. */
  gaps: TimeRange[];
}

export const lengthOf = (ranges: TimeRange[]): number =>
  ranges.reduce((sum, { from, to }) => sum + to - from, 0);

function gapsBetween(covered: TimeRange[], period: TimeRange): TimeRange[] {
  const gaps: TimeRange[] = [];
  let reached = period.from;
  for (const { from, to } of [...covered, { from: period.to, to: period.to }].sort(
    (a, b) => a.from - b.from,
  )) {
    const least = reached === period.from && from < period.to ? MIN_FIRST_GAP_MS : MIN_GAP_MS;
    if (from - reached >= least) gaps.push({ from: reached, to: from });
    reached = Math.max(reached, to);
  }
  return gaps;
}

/** Reads all that a report says of the samples. Gives null if it is cancelled. */
export async function findingsOf(
  run: Run,
  traces: TraceInfo[],
  period: TimeRange,
  control: ExportControl,
): Promise<BoardFindings[] | null> {
  const reader = new RunReader(run);
  const keys = traces.map(({ key }) => key);
  const tallies = keys.map(() => new Tally(period.from, period.to));
  for (const fraction of reader.addingTo(tallies, keys, period)) {
    await new Promise(setImmediate);
    if (control.isCancelled()) return null;
    control.onProgress(0.9 * fraction);
  }
  const columns = reader.columns(keys, period, CHART_COLUMNS);
  const all = traces.map((trace, place): ChannelFindings => {
    const tally = tallies[place]!.finish();
    // The name and the decimals are those that it had at the end of the period.
    const channel = tally.stretches.at(-1)?.channel ?? trace.channel;
    return { ...trace, channel, tally, columns: columns[place]!, gaps: gapsBetween(tally.stretches, period) };
  });
  return [...new Set(all.map(({ board }) => board))].map((name) => {
    const channels = all.filter(({ board }) => board === name);
    return {
      name,
      channels,
      gaps: gapsBetween(
        channels.flatMap(({ tally }) => tally.stretches),
        period,
      ),
    };
  });
}
