import type { ChannelInfo } from '../../../shared/channels';
import { reasonOf } from '../../../shared/message';
import { roundTo } from '../../../shared/numbers';
import type { TimeRange } from '../../../shared/traces';
import { damaged } from '../database';
import type { Intervals } from './intervals';
import { RecordingReader } from '../read/reader';
import type { ReadableFile } from '../read/run';
import { HEAD_CELLS, type StreamReader } from '../read/stream-reader';
import { traceKey } from '../read/trace-key';

/** One row of an export, with a value for each trace. It is valid until the next is asked for. */
export interface Line {
  time: number;
  values: Float64Array;
  /** Set if each value is the sum of so many samples. */
  counts?: Float64Array;
}

interface LineQuery {
  /** The trace of each column. */
  keys: string[];
  range: TimeRange;
  /** Is given the channel as it was described when the value was recorded. */
  convert?(channel: ChannelInfo, value: number): number;
  /** Asks for sums over these intervals, whose borders are whole ms, instead of samples. `convert` has to be linear. */
  summedOver?: Intervals;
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

/** The stream's channels that have a column, and that column. */
function placesOf({ layout, board }: StreamReader, keys: string[]): { channel: number; place: number }[] {
  return layout.channels
    .map((info, channel) => ({ channel, place: keys.indexOf(traceKey(board, info)) }))
    .filter(({ place }) => place >= 0);
}

function* rowLines(
  reader: RecordingReader,
  stream: StreamReader,
  { keys, range, convert }: LineQuery,
): Generator<Line> {
  const { layout } = stream;
  const places = placesOf(stream, keys);
  if (places.length === 0) return;
  const { columns, cells } = layout.cellsOf(places.map(({ channel }) => channel));
  const readers = places.map(({ channel, place }, index) => ({ channel, place, ...cells[index]! }));
  const line = { time: 0, values: new Float64Array(keys.length).fill(NaN) };
  const { values } = line;
  // A number that has not changed since the last row keeps its value.
  const previous = new Float64Array(keys.length).fill(NaN);
  for (const page of stream.pages(columns, reader.toTicks(range.from), reader.toTicks(range.to) + 1)) {
    for (let row = 0; row < page[0]!.length; row++) {
      for (const { channel, place, column, bit } of readers) {
        const cell = page[column + 1]![row]!;
        const stored = bit < 0 || Number.isNaN(cell) ? cell : (cell >> bit) & 1;
        if (stored === previous[place]) continue;
        previous[place] = stored;
        const value = layout.valueOf(channel, stored);
        values[place] = convert ? convert(layout.channels[channel]!, value) : value;
      }
      line.time = reader.toMs(page[0]![row]!);
      yield line;
    }
  }
}

/** One line for each interval that has rows, from the summaries and the raw rows that those leave over. */
function* summedLines(
  reader: RecordingReader,
  stream: StreamReader,
  { keys, range, convert }: LineQuery,
  intervalAt: Intervals,
): Generator<Line> {
  const places = placesOf(stream, keys);
  if (places.length === 0) return;
  const aggregate = stream.aggregator(
    places.map(({ channel }) => channel),
    true,
  );
  const end = reader.toTicks(range.to) + 1;
  for (let from = reader.toTicks(range.from); ;) {
    const first = stream.neighbour([], from, 'from')?.[0] ?? Infinity;
    if (first >= end) return;
    const time = reader.toMs(first);
    from = Math.min(end, reader.toTicks(intervalAt(time).to));
    const row = aggregate(first, from) ?? [];
    const values = new Float64Array(keys.length);
    const counts = new Float64Array(keys.length);
    places.forEach(({ channel, place }, index) => {
      const [, , steps, count] = row.slice(HEAD_CELLS + 4 * index, HEAD_CELLS + 4 * (index + 1));
      if (!count) return;
      const info = stream.layout.channels[channel]!;
      const sum = steps! * (info.step || 1);
      values[place] = convert && info.shown ? count * convert(info, sum / count) : sum;
      counts[place] = count;
    });
    yield { time, values, counts };
  }
}

/** If the file turns out to be damaged or gone, its lines end early and it gets the cause as its `problem`. */
function* fileLines(file: ReadableFile, query: LineQuery): Generator<Line> {
  let opened: RecordingReader | undefined;
  try {
    const reader = new RecordingReader(file.path, false, file.names);
    opened = reader;
    const streams = reader.reading(() => reader.streams);
    const linesOf = (stream: StreamReader): Generator<Line> =>
      query.summedOver
        ? summedLines(reader, stream, query, query.summedOver)
        : rowLines(reader, stream, query);
    yield* merged(streams.map((stream) => ({ from: 0, lines: linesOf(stream) })));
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
  private readonly sums: Float64Array;
  private readonly counts: Float64Array;

  constructor(
    private readonly intervalAt: Intervals,
    private readonly decimals: number[],
  ) {
    this.sums = new Float64Array(decimals.length);
    this.counts = new Float64Array(decimals.length);
  }

  /** If this sample begins a new interval, gives the line of the one before. */
  add({ time, values, counts }: Line): Line | undefined {
    const start = this.intervalAt(time).from;
    const finished = start === this.start ? undefined : this.finish();
    if (start !== this.start) {
      this.start = start;
      this.sums.fill(0);
      this.counts.fill(0);
    }
    for (let column = 0; column < values.length; column++) {
      if (Number.isNaN(values[column])) continue;
      this.sums[column]! += values[column]!;
      this.counts[column]! += counts ? counts[column]! : 1;
    }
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
