import type { ChannelInfo } from '../../shared/channels';
import { reasonOf } from '../../shared/message';
import { roundTo } from '../../shared/numbers';
import type { TimeRange } from '../../shared/traces';
import { damaged } from './database';
import type { Intervals } from './export-intervals';
import { RecordingReader, traceKey } from './reader';
import type { ReadableFile } from './run';

/** One row of an export, with a value for each trace. */
export interface Line {
  time: number;
  values: number[];
}

export interface LineQuery {
  /** The trace of each column. */
  keys: string[];
  range: TimeRange;
  /** Is given the channel as it was described when the value was recorded. */
  convert?(channel: ChannelInfo, value: number): number;
}

interface Source {
  /** No line comes before this time. */
  from: number;
  lines: Generator<Line>;
}

/** The lines of all sources in time order. A source is first asked when its time has come. */
function* merged(sources: Source[]): Generator<Line> {
  const waiting = [...sources].sort((a, b) => a.from - b.from);
  const active: { lines: Generator<Line>; line: Line }[] = [];
  try {
    for (;;) {
      let first = active[0];
      for (const source of active) if (source.line.time < first!.line.time) first = source;
      if (waiting[0] && (!first || waiting[0].from <= first.line.time)) {
        const { lines } = waiting.shift()!;
        const next = lines.next();
        if (!next.done) active.push({ lines, line: next.value });
        continue;
      }
      if (!first) return;
      yield first.line;
      const next = first.lines.next();
      if (next.done) active.splice(active.indexOf(first), 1);
      else first.line = next.value;
    }
  } finally {
    for (const { lines } of active) lines.return(undefined);
  }
}

function* streamLines(
  reader: RecordingReader,
  index: number,
  { keys, range, convert }: LineQuery,
): Generator<Line> {
  const stream = reader.streams[index]!;
  const places = stream.layout.channels.map((channel) => keys.indexOf(traceKey(stream.board, channel)));
  if (places.every((place) => place < 0)) return;
  for (const row of stream.rows(reader.toTicks(range.from), reader.toTicks(range.to) + 1)) {
    const values = new Array<number>(keys.length).fill(NaN);
    places.forEach((place, channel) => {
      if (place < 0) return;
      const value = stream.layout.valueOf(channel, row[channel + 1]!);
      values[place] = convert ? convert(stream.layout.channels[channel]!, value) : value;
    });
    yield { time: reader.toMs(row[0]!), values };
  }
}

/** Ends early, and leaves the cause with the file, if that turns out to be damaged or gone. */
function* fileLines(file: ReadableFile, query: LineQuery): Generator<Line> {
  let opened: RecordingReader | undefined;
  try {
    const reader = (opened = new RecordingReader(file.path, false));
    reader.refresh();
    yield* merged(reader.streams.map((_, index) => ({ from: 0, lines: streamLines(reader, index, query) })));
  } catch (error) {
    file.problem ??= reasonOf(damaged(file.path, error));
  } finally {
    opened?.close();
  }
}

/** Every sample in the range, spread over the columns that `keys` names. Only files that overlap are open together. */
export const sampleLines = (files: ReadableFile[], query: LineQuery): Generator<Line> =>
  merged(files.map((file) => ({ from: file.info.from, lines: fileLines(file, query) })));

/** Collects the mean of each column over one interval at a time. */
export class Averager {
  private start = NaN;
  private sums: number[] = [];
  private counts: number[] = [];

  constructor(
    private readonly intervalAt: Intervals,
    private readonly decimals: number[],
  ) {}

  /** Gives the line of the interval that this sample leaves behind, if it does. */
  add({ time, values }: Line): Line | undefined {
    const start = this.intervalAt(time).from;
    const finished = start === this.start ? undefined : this.finish();
    if (start !== this.start)
      [this.start, this.sums, this.counts] = [start, values.map(() => 0), values.map(() => 0)];
    values.forEach((value, column) => {
      if (Number.isNaN(value)) return;
      this.sums[column]! += value;
      this.counts[column]!++;
    });
    return finished;
  }

  finish(): Line | undefined {
    if (Number.isNaN(this.start)) return undefined;
    return {
      time: this.start,
      values: this.sums.map((sum, column) => roundTo(sum / this.counts[column]!, this.decimals[column]!)),
    };
  }
}
