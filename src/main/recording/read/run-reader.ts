import { MAX_MARKS } from '../../../shared/studio-events';
import { MAX_REACH_MS, Tally, reachOf } from '../../../shared/tally';
import {
  NO_STATS,
  bucketWidth,
  currentKeys,
  mergeStats,
  statsOfOne,
  withSwitchings,
  type Columns,
  type Mark,
  type RecordingInfo,
  type TimeRange,
  type TraceStats,
} from '../../../shared/traces';
import type { Extent } from './reader';
import { Run, overlaps, type ReadableFile } from './run';
import { COARSE_MS } from './run-file';

/** Up to when a trace's next sample may come without there being a gap. */
const endOfReach = ({ to, intervalMs }: Extent): number => to + Math.min(MAX_REACH_MS, reachOf(intervalMs));

const widened = ({ from, to }: TimeRange, ms: number): TimeRange => ({ from: from - ms, to: to + ms });

/** Joins a trace's columns from each file. The line runs on over a border where no sample is missing. */
function joined(
  key: string,
  files: ReadableFile[],
  columnsOf: (file: number) => Columns | undefined,
): Columns {
  const pieces = files.flatMap(({ extents, info }, index) => {
    const extent = extents.get(key);
    const columns = columnsOf(index);
    return extent && columns?.length ? [{ extent, columns, isComplete: info.isComplete }] : [];
  });
  const all = new Float64Array(pieces.reduce((sum, { columns }) => sum + columns.length + 3, 0));
  let length = 0;
  pieces.forEach(({ extent, columns, isComplete }, index) => {
    const next = pieces[index + 1]?.extent;
    const runsOn = next && isComplete && next.from >= extent.to && next.from <= endOfReach(extent);
    const hasBreak = Number.isNaN(columns.at(-1));
    all.set(columns, length);
    length += columns.length;
    if (runsOn && hasBreak && columns.at(-3) === extent.to) length -= 3;
    if (next && !runsOn && !hasBreak) {
      all.set([columns.at(-3)!, NaN, NaN], length);
      length += 3;
    }
  });
  return all.slice(0, length);
}

/** The columns in the range, in wider buckets. A break within a bucket comes after it. */
function coarsened(columns: Columns, { from, to }: TimeRange, width: number): Columns {
  const result: number[] = [];
  let bucket = NaN;
  let at = -1;
  let hasBreak = false;
  for (let index = 0; index < columns.length; index += 3) {
    const time = columns[index]!;
    if (time < from || time > to) continue;
    if (Math.floor(time / width) !== bucket) {
      bucket = Math.floor(time / width);
      at = -1;
      hasBreak = false;
    }
    const low = columns[index + 1]!;
    const high = columns[index + 2]!;
    if (Number.isNaN(low)) {
      if (!hasBreak) result.push(time, NaN, NaN);
      hasBreak = true;
    } else if (at < 0) {
      at = result.push(time, low, high) - 3;
      hasBreak = false;
    } else {
      result[at + 1] = Math.min(result[at + 1]!, low);
      result[at + 2] = Math.max(result[at + 2]!, high);
    }
  }
  return Float64Array.from(result);
}

/** Where there are too many to show, realignments are dropped first, and then the oldest. Notes are kept longest. */
function marksOf(files: ReadableFile[]): Mark[] {
  const newest = (isWanted: (mark: Mark) => boolean, most: number): Mark[] => {
    const marks: Mark[] = [];
    for (let index = files.length - 1; index >= 0 && marks.length < most; index--)
      marks.push(...files[index]!.info.marks.filter(isWanted).reverse());
    return marks.slice(0, most);
  };
  const notes = newest(({ kind }) => kind === 'note', MAX_MARKS);
  const weighty = newest(({ kind }) => kind !== 'realign' && kind !== 'note', MAX_MARKS - notes.length);
  const realignments = newest(({ kind }) => kind === 'realign', MAX_MARKS - notes.length - weighty.length);
  return [...notes, ...weighty, ...realignments].sort((a, b) => a.time - b.time);
}

/** Answers a chart's questions about a folder of recordings, as `RecordingReader` does about one. */
export class RunReader {
  private readonly run: Run;

  constructor(readonly source: string | Run) {
    this.run = typeof source === 'string' ? new Run([source], true) : source;
  }

  /** Also looks for new, grown and deleted files. */
  info(): RecordingInfo {
    this.run.refresh();
    const { files, problems } = this.run;
    const filled = files.filter(({ info }) => info.samples > 0);
    const infos = (filled.length > 0 ? filled : files).map(({ info }) => info);
    return {
      from: infos[0]!.from,
      to: infos.reduce((latest, { to }) => Math.max(latest, to), 0),
      traces: this.run.traces,
      suggested: infos.at(-1)!.suggested,
      marks: marksOf(files),
      samples: infos.reduce((sum, { samples }) => sum + samples, 0),
      isComplete: files.at(-1)!.info.isComplete,
      run: { files: files.length, problems },
    };
  }

  columns(askedKeys: string[], range: TimeRange, pixels: number): Columns[] {
    const keys = this.current(askedKeys);
    const ideal = bucketWidth(range, pixels);
    // For buckets a little finer than those in memory, too many files would have to be opened.
    const isCoarse = ideal * 2 >= COARSE_MS;
    const width = Math.max(ideal, COARSE_MS);
    const wanted = widened(range, isCoarse ? width : MAX_REACH_MS);
    const files = this.filesWith(keys, wanted);
    const parts = files.map((file) =>
      isCoarse ? file.coarseColumns(keys) : file.read((reader) => reader.columns(keys, range, pixels)),
    );
    return keys.map((key, place) => {
      const columns = joined(key, files, (index) => parts[index]?.[place]);
      return isCoarse ? coarsened(columns, wanted, width) : columns;
    });
  }

  /** From the sample that a cursor at `from` reads, which may lie in an earlier file, to the one at `to`. */
  stats(askedKeys: string[], range: TimeRange): TraceStats[] {
    const keys = this.current(askedKeys);
    const first = this.values(keys, range.from);
    const parts = this.filesWith(keys, range).map((file) =>
      range.from < file.info.from && file.info.to <= range.to
        ? file.wholeStats(keys)
        : file.read((reader) => reader.statsAfter(keys, range)),
    );
    const stats = first.map((value, place) =>
      mergeStats([statsOfOne(value), ...parts.map((part) => part?.[place] ?? NO_STATS)]),
    );
    return withSwitchings(stats, keys, this.run.traces, (digital) => {
      const tallies = digital.map(() => new Tally(range.from, range.to));
      Array.from(this.addingTo(tallies, digital, range));
      return tallies.map((tally) => tally.finish());
    });
  }

  /** Adds each trace's samples to its tally. After each file, it yields the share that is done. */
  *addingTo(tallies: Tally[], keys: string[], range: TimeRange): Generator<number> {
    const files = this.filesWith(keys, { from: range.from - MAX_REACH_MS, to: range.to });
    for (const [index, file] of files.entries()) {
      const { from, to } = file.info;
      if (range.from <= from && to <= range.to && tallies.every(({ latest }) => latest <= from))
        file.wholeTallies(keys).forEach((whole, place) => whole && tallies[place]!.append(whole));
      else file.read((reader) => reader.addTo(tallies, keys, range));
      yield (index + 1) / files.length;
    }
  }

  /** The file in which something that happened at that time belongs. */
  fileAt(timeMs: number): string {
    this.run.refresh();
    const { files } = this.run;
    return (files.filter(({ info }) => info.from <= timeMs).at(-1) ?? files[0]!).path;
  }

  /** Each trace's last sample at or before the time, and none between files. Where files overlap, the later one counts. */
  values(askedKeys: string[], timeMs: number): number[] {
    const keys = this.current(askedKeys);
    const values = keys.map(() => NaN);
    for (const file of this.filesWith(keys, { from: timeMs - MAX_REACH_MS, to: timeMs })) {
      file
        .read((reader) => reader.values(keys, timeMs))
        ?.forEach((value, place) => {
          const extent = file.extents.get(keys[place]!);
          if (extent && extent.from <= timeMs && timeMs <= endOfReach(extent)) values[place] = value;
        });
    }
    return values;
  }

  private current(keys: string[]): string[] {
    if (this.run.files.length === 0) this.run.refresh();
    return currentKeys(this.run.traces, keys);
  }

  private filesWith(keys: string[], range: TimeRange): ReadableFile[] {
    return this.run.files.filter(
      ({ info, extents }) => overlaps(info, range) && keys.some((key) => extents.has(key)),
    );
  }
}
