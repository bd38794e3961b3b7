import * as z from 'zod';
import { MAX_MARKS } from '../../../shared/studio-events';
import { firstCharted } from '../../../shared/charted';
import { FIRMWARE_NAMES } from '../../../shared/firmware/registry';
import { CATALOG } from '../../../shared/locales/catalog';
import { message, type Message } from '../../../shared/message';
import { isOneOf } from '../../../shared/pins';
import { Tally, reachOf } from '../../../shared/tally';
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
  type TraceInfo,
  type TraceStats,
} from '../../../shared/traces';
import { closeRecording, damaged, openForReading, rowsOf, type Database } from '../database';
import type { RecordedBoard } from './join-boards';
import { SUMMARY_WIDTHS, StreamLayout } from '../layout';
import { parseChannel } from './stored-channel';
import { HEAD_CELLS, StreamReader } from './stream-reader';
import { tallyStream } from './tally-stream';
import { mergeTraces, traceKey, traceOf } from './trace-key';

const MAX_SUGGESTED = 12;

/** When a trace begins and ends in a file, and the mean time between its last stream's samples. */
export interface Extent extends TimeRange {
  intervalMs: number;
}

interface Part {
  stream: StreamReader;
  channels: number[];
  /** For each of `channels`, its place among the traces that were asked for. */
  places: number[];
}

const isKnown = ({ key, params = {} }: Message): boolean =>
  Object.hasOwn(CATALOG, key) &&
  Object.values(params).every((part) => !part || typeof part !== 'object' || isKnown(part));

/** An event whose message this release does not know is shown as the English text stored with it. */
export function storedMessage(json: string, text: string): Message {
  const stored = JSON.parse(json) as Message;
  return isKnown(stored) ? stored : message('plain', { text });
}

export class RecordingReader {
  readonly streams: StreamReader[] = [];
  originMs = 0;
  private traces: TraceInfo[] = [];
  private readonly database: Database;

  constructor(
    private readonly file: string,
    checksWhole = true,
    /** What its boards are called in a run of files, by their names in this one. */
    private readonly names?: Map<string, string>,
  ) {
    this.database = openForReading(file, checksWhole);
  }

  close(): void {
    closeRecording(this.database);
  }

  readonly toTicks = (timeMs: number): number => Math.round((timeMs - this.originMs) * 1000);
  readonly toMs = (ticks: number): number => this.originMs + ticks / 1000;

  info(): RecordingInfo {
    return this.reading(() => {
      const [startedMs, endedMs] = rowsOf(this.database, 'SELECT started_ms, ended_ms FROM recording')()[0]!;
      const suggested = new Set<string>();
      const boards = new Set(this.streams.map(({ board }) => board));
      for (const { board, layout, firmware } of this.streams) {
        const usual = isOneOf(FIRMWARE_NAMES, firmware) ? firstCharted(firmware, layout.channels) : [];
        const charted = usual.slice(0, Math.max(1, Math.floor(MAX_SUGGESTED / boards.size)));
        for (const channel of layout.channels)
          if (charted.includes(channel.id)) suggested.add(traceKey(board, channel));
      }
      const filled = this.streams.filter(({ first, last }) => first <= last);
      return {
        from: filled.length > 0 ? this.toMs(Math.min(...filled.map(({ first }) => first))) : startedMs!,
        to: filled.length > 0 ? this.toMs(Math.max(...filled.map(({ last }) => last))) : startedMs!,
        traces: this.traces,
        suggested: [...suggested].slice(0, MAX_SUGGESTED),
        marks: this.marks(),
        samples: filled.reduce((sum, stream) => sum + stream.samples, 0),
        isComplete: endedMs !== null,
      };
    });
  }

  /** What each stream says of its board. */
  boards(): RecordedBoard[] {
    return this.reading(() =>
      // Files of earlier releases lack the columns of the ids.
      (this.database.prepare('SELECT * FROM streams ORDER BY id').all() as Record<string, unknown>[]).map(
        (row) => ({
          board: String(row.board),
          boardId: typeof row.board_id === 'string' ? row.board_id : undefined,
          firstId: typeof row.first_id === 'string' ? row.first_id : undefined,
        }),
      ),
    );
  }

  /** The extent of each trace that has rows, by its key. */
  extents(): Map<string, Extent> {
    return this.reading(() => {
      const extents = new Map<string, Extent>();
      for (const stream of this.streams.filter(({ first, last }) => first <= last)) {
        const from = this.toMs(stream.first);
        const to = this.toMs(stream.last);
        const extent = { from, to, intervalMs: (to - from) / Math.max(1, stream.samples - 1) };
        for (const channel of stream.layout.channels) {
          const key = traceKey(stream.board, channel);
          const earlier = extents.get(key);
          extents.set(key, earlier ? { ...extent, from: earlier.from } : extent);
        }
      }
      return extents;
    });
  }

  columns(keys: string[], range: TimeRange, pixels: number): Columns[] {
    const ideal = bucketWidth(range, pixels);
    const finest = SUMMARY_WIDTHS[0]! / 1000;
    // For buckets a little finer than the finest summary, too many raw rows would have to be read.
    return this.buckets(keys, range, ideal * 2 >= finest ? Math.max(ideal, finest) : ideal);
  }

  /** Each stream's line ends with a break. */
  buckets(keys: string[], range: TimeRange, widthMs: number): Columns[] {
    return this.reading(() => {
      const width = widthMs * 1000;
      const from = Math.floor(this.toTicks(range.from) / width) * width;
      const to = Math.floor(this.toTicks(range.to) / width + 1) * width;
      const columns = keys.map((): number[] => []);
      for (const { stream, channels, places } of this.partsOf(keys)) {
        const add = (t: number, cellsOf: (index: number) => (number | null | undefined)[]): void =>
          channels.forEach((channel, index) => {
            const [low = null, high = low] = cellsOf(index);
            const a = stream.layout.valueOf(channel, low);
            const b = stream.layout.valueOf(channel, high);
            columns[places[index]!]!.push(this.toMs(t), Math.min(a, b), Math.max(a, b));
          });
        const addNeighbour = (t: number, side: 'before' | 'from'): void => {
          const row = stream.neighbour(channels, t, side);
          if (row) add(row[0]!, (index) => [row[1 + index]]);
        };
        const aggregate = stream.aggregator(channels, false);
        addNeighbour(from, 'before');
        const begin = Math.max(from, Math.floor(stream.first / width) * width);
        for (let start = begin; start < to && start <= stream.last; start += width) {
          const row = aggregate(start, start + width);
          if (!row) continue;
          add(row[0]!, (index) => [row[HEAD_CELLS + 2 * index], row[HEAD_CELLS + 2 * index + 1]]);
          if (row[2]! > 0 && row[1]! > 0) add(row[0]!, () => [null]);
        }
        addNeighbour(to, 'from');
        if (stream.last < to && stream.first <= stream.last) add(stream.last, () => [null]);
      }
      return columns.map((values) => Float64Array.from(values));
    });
  }

  /** From the sample that a cursor at `from` reads to the one that a cursor at `to` reads. */
  stats(keys: string[], range: TimeRange): TraceStats[] {
    return this.reading(() => {
      const first = this.values(keys, range.from);
      const stats = this.statsAfter(keys, range).map((rest, place) =>
        mergeStats([statsOfOne(first[place]!), rest]),
      );
      return withSwitchings(stats, keys, this.traces, (digital) => {
        const tallies = digital.map(() => new Tally(range.from, range.to));
        this.addTo(tallies, digital, range);
        return tallies.map((tally) => tally.finish());
      });
    });
  }

  /** Adds each trace's samples in the range, and the one before, to its tally. */
  addTo(tallies: Tally[], keys: string[], range: TimeRange): void {
    this.reading(() => {
      const ticks: [number, number] = [this.toTicks(range.from), this.toTicks(range.to) + 1];
      for (const { stream, channels, places } of this.partsOf(keys)) {
        if (stream.first >= ticks[1]) continue;
        const intervalMs = (stream.last - stream.first) / 1000 / Math.max(1, stream.samples - 1);
        channels.forEach((channel, index) => {
          const tally = tallies[places[index]!]!;
          tallyStream(tally, stream, channel, ticks, this.toMs);
          tally.endBy(this.toMs(stream.last) + reachOf(intervalMs));
        });
      }
    });
  }

  /** Statistics of the samples later than `from`, up to and including `to`. */
  statsAfter(keys: string[], range: TimeRange): TraceStats[] {
    return this.reading(() => {
      const totals = keys.map(() => ({ count: 0, min: Infinity, max: -Infinity, sum: 0 }));
      for (const { stream, channels, places } of this.partsOf(keys)) {
        const row = stream.aggregator(channels, true)(
          this.toTicks(range.from) + 1,
          this.toTicks(range.to) + 1,
        );
        channels.forEach((channel, index) => {
          const [low = null, high = null, sum, count] = row?.slice(HEAD_CELLS + 4 * index) ?? [];
          if (!count) return;
          const total = totals[places[index]!]!;
          const ends = [low, high].map((cell) => stream.layout.valueOf(channel, cell));
          total.count += count;
          total.sum += sum! * (stream.layout.channels[channel]!.step ?? 1);
          total.min = Math.min(total.min, ...ends);
          total.max = Math.max(total.max, ...ends);
        });
      }
      return totals.map(({ sum, ...total }) =>
        total.count > 0 ? { ...total, mean: sum / total.count } : NO_STATS,
      );
    });
  }

  /** Each trace's last sample at or before the time. */
  values(keys: string[], timeMs: number): number[] {
    return this.reading(() => {
      const values = keys.map(() => NaN);
      for (const { stream, channels, places } of this.partsOf(keys)) {
        const row = stream.neighbour(channels, this.toTicks(timeMs) + 1, 'before');
        if (row)
          channels.forEach(
            (channel, index) => (values[places[index]!] = stream.layout.valueOf(channel, row[1 + index]!)),
          );
      }
      return values;
    });
  }

  /** Runs `work` on one steady state of the file. Queries within it share that state. */
  reading<T>(work: () => T): T {
    if (this.database.isTransaction) return work();
    try {
      this.database.exec('BEGIN');
      try {
        this.findStreams();
        return work();
      } finally {
        if (this.database.isTransaction) this.database.exec('ROLLBACK');
      }
    } catch (error) {
      throw damaged(this.file, error);
    }
  }

  private findStreams(): void {
    const { database } = this;
    this.originMs = z.number().parse(rowsOf(database, 'SELECT origin_ms FROM recording')()[0]?.[0]);
    const heads = rowsOf<[number, string, string, 0 | 1]>(
      database,
      `SELECT id, board, firmware,
        EXISTS (SELECT 1 FROM file.sqlite_schema WHERE type = 'view' AND name = 'summary_' || id || '_0')
        FROM streams ORDER BY id`,
    )();
    const describe = rowsOf<[string]>(
      database,
      'SELECT description FROM channels WHERE stream = ? ORDER BY position',
    );
    for (const [id, name, firmware, finestStored] of heads.slice(this.streams.length)) {
      const board = this.names?.get(name) ?? String(name);
      const channels = describe(id).map(([json]) => parseChannel(json));
      this.traces = mergeTraces([...this.traces, ...channels.map((channel) => traceOf(board, channel))]);
      this.streams.push(
        new StreamReader(
          database,
          new StreamLayout(z.int().parse(id), channels, finestStored),
          board,
          firmware,
        ),
      );
    }
    for (const stream of this.streams) stream.refresh();
  }

  private partsOf(askedKeys: string[]): Part[] {
    const keys = currentKeys(this.traces, askedKeys);
    return this.streams
      .map((stream) => {
        const own = stream.layout.channels.map((channel) => traceKey(stream.board, channel));
        const places = [...keys.keys()].filter((place) => own.includes(keys[place]!));
        return { stream, places, channels: places.map((place) => own.indexOf(keys[place]!)) };
      })
      .filter(({ places }) => places.length > 0);
  }

  private marks(): Mark[] {
    // Where there are too many to show, realignments are dropped first, and the user's notes last.
    // Fewer are not sorted, because SQLite takes long to set up that query, even for no rows.
    const choice = `ORDER BY kind != 'note', kind = 'realign', time_ms LIMIT ${MAX_MARKS}`;
    const count = rowsOf(this.database, 'SELECT count(*) FROM events')()[0]![0]!;
    const sql = `SELECT time_ms, board, kind, text, message FROM events ${count > MAX_MARKS ? choice : ''}`;
    return rowsOf<[number, string, Mark['kind'], string, string]>(this.database, sql)()
      .map(([time, board, kind, text, json]) => ({ time, board, kind, message: storedMessage(json, text) }))
      .sort((a, b) => a.time - b.time);
  }
}
