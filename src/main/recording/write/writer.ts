import { closeSync, lstatSync, openSync, rmSync } from 'node:fs';
import { basename } from 'node:path';
import type { StatementSyncInstance } from '@photostructure/sqlite';
import type { ChannelInfo, SampleRows } from '../../../shared/channels';
import { definitionOf, type Profile } from '../../../shared/firmware/registry';
import { Failure } from '../../../shared/message';
import type { Mark } from '../../../shared/traces';
import { VERSION } from '../../installation';
import { closeRecording, openForWriting, seal, type Database } from '../database';
import { removeRecording } from './disk';
import type { RecordedBoard } from '../read/join-boards';
import { FILE_SCHEMA, FORMAT_VERSION, SUMMARY_WIDTHS, StreamLayout } from '../layout';
import { requireNotBeingWritten } from '../locks';
import { writeSeriesMark } from './series-mark';

/** One board under one set of channel descriptions. A new description starts a new stream. */
interface StreamHead extends RecordedBoard {
  id: number;
  address: string;
  profile: Profile;
  channels: ChannelInfo[];
}

export type Entry =
  | { type: 'stream'; head: StreamHead }
  | { type: 'samples'; stream: number; rows: SampleRows }
  | { type: 'gap'; stream: number; time: number }
  | { type: 'mark'; mark: Mark; text: string }
  | { type: 'series'; number: number };

interface Stream {
  layout: StreamLayout;
  insert: StatementSyncInstance;
  /** One statement for each level of summary, and none for a level that is a view. */
  summarize: (StatementSyncInstance | undefined)[];
  last: number;
  rows: number;
}

/** Each commit writes whole pages to the log, also for one small row. With SQLite's 4096 bytes, that wears out an SD card. */
const PAGE_BYTES = 1024;
/** What a power cut can lose. A commit is safe from a killed process at once, but on the disk only after a sync. */
export const SYNC_AFTER_MS = 60_000;
/** Indexing more rows than this would hold up quitting. */
const MAX_INDEXED_ROWS = 500_000;
/** Up to this rate, the finest summary would take more room than the samples that it sums up. */
const MAX_SLOW_RATE = 4;

/** The rate may be raised during a stream. On a firmware that is fast by nature, a chart would then read too many rows. */
function isSlow({ firmware, rate }: Profile): boolean {
  return rate !== 'max' && Math.max(rate ?? 0, definitionOf(firmware).defaultRate) <= MAX_SLOW_RATE;
}

function createEmpty(file: string, overwrite: boolean): void {
  const existing = lstatSync(file, { throwIfNoEntry: false });
  if (overwrite && existing && !existing.isFile()) throw new Failure('file.isFolder', { file });
  requireNotBeingWritten(file);
  if (overwrite) rmSync(file, { force: true });
  closeSync(openSync(file, 'wx'));
  // SQLite would replay the log of an earlier file of this name into the new one.
  for (const suffix of ['-wal', '-shm']) rmSync(file + suffix, { force: true });
}

export class RecordingWriter {
  private readonly database: Database;
  private readonly originMs: number;
  private readonly streams = new Map<number, Stream>();
  private syncTimer?: NodeJS.Timeout;
  private syncFailure?: Error;

  constructor(
    private readonly file: string,
    startedMs: number,
    overwrite = false,
  ) {
    createEmpty(file, overwrite);
    const widestMs = SUMMARY_WIDTHS.at(-1)! / 1000;
    // On the summaries' grid, and a little early, for samples taken just before the start.
    this.originMs = Math.floor((startedMs - 10_000) / widestMs) * widestMs;
    this.database = openForWriting(file);
    try {
      // With a write-ahead log, readers never hold up the writer.
      this.database.exec(
        `PRAGMA file.page_size = ${PAGE_BYTES}; PRAGMA file.journal_mode = WAL; PRAGMA file.synchronous = NORMAL; BEGIN; ${FILE_SCHEMA}`,
      );
      this.database
        .prepare('INSERT INTO recording VALUES (?, ?, NULL, ?)')
        .run(this.originMs, startedMs, VERSION);
      // Adding a note locks the file for a moment, so from now on the writer waits for a lock.
      this.database.exec('COMMIT; PRAGMA file.wal_checkpoint(PASSIVE); PRAGMA busy_timeout = 10000');
    } catch (error) {
      // On a full disk, each new try would leave another file that holds nothing.
      closeRecording(this.database);
      removeRecording(file);
      throw error;
    }
  }

  /** Writes all of the entries, or none of them. */
  append(entries: Entry[]): void {
    const { database } = this;
    if (this.syncFailure) throw this.syncFailure;
    if (entries.length === 0) return;
    database.exec('BEGIN IMMEDIATE');
    try {
      for (const entry of entries) this.add(entry);
      database.exec('COMMIT');
    } catch (error) {
      if (database.isTransaction) database.exec('ROLLBACK');
      throw error;
    }
    this.syncTimer ??= setTimeout(() => this.sync(), SYNC_AFTER_MS).unref();
  }

  /** Without `endedMs`, the file stays marked as incomplete. */
  close(endedMs?: number): void {
    clearTimeout(this.syncTimer);
    try {
      if (endedMs === undefined) return;
      this.database.prepare('UPDATE recording SET ended_ms = ?').run(endedMs);
      this.indexViews();
    } finally {
      // Sealing does not wait for readers.
      this.database.exec('PRAGMA busy_timeout = 0');
      seal(this.database);
    }
  }

  /** Left until the end, because keeping an index up to date doubles what each commit writes. */
  private indexViews(): void {
    const slow = [...this.streams.values()].filter(({ layout }) => layout.finestStored > 0);
    if (slow.reduce((sum, { rows }) => sum + rows, 0) > MAX_INDEXED_ROWS) return;
    try {
      for (const { layout } of slow) this.database.exec(layout.bucketIndexSql());
    } catch {
      // The disk is full. The views give the same rows without it.
    }
  }

  /**
   * Puts the log on the disk, with a commit that changes nothing. A checkpoint would do so too, but writes
   * the file's busy pages and the log's whole index again each time. The next `append` reports a failure.
   */
  private sync(): void {
    this.syncTimer = undefined;
    try {
      this.database.exec(
        `PRAGMA file.synchronous = FULL; PRAGMA file.user_version = ${FORMAT_VERSION}; PRAGMA file.synchronous = NORMAL`,
      );
    } catch (error) {
      this.syncFailure = error as Error;
    }
  }

  private add(entry: Entry): void {
    if (entry.type === 'stream') return this.addStream(entry.head);
    if (entry.type === 'series') return writeSeriesMark(this.database, basename(this.file), entry.number);
    if (entry.type === 'mark') {
      const { time, board, kind, message } = entry.mark;
      const insert = this.database.prepare('INSERT INTO events VALUES (?, ?, ?, ?, ?)');
      return void insert.run(time, board, kind, entry.text, JSON.stringify(message));
    }
    const stream = this.streams.get(entry.stream)!;
    const { layout } = stream;
    if (entry.type === 'gap')
      return this.insert(
        stream,
        entry.time,
        layout.columns.map(() => null),
      );
    for (let start = 0; start < entry.rows.length; start += layout.channels.length + 1) {
      this.insert(stream, entry.rows[start]!, layout.pack(entry.rows, start + 1));
    }
  }

  private addStream({ id, board, boardId, firstId, address, profile, channels }: StreamHead): void {
    const { database } = this;
    const layout = new StreamLayout(id, channels, isSlow(profile) ? 1 : 0);
    database.exec(layout.createSql(this.originMs));
    database
      .prepare('INSERT INTO streams VALUES (?, ?, ?, ?, ?, ?, ?)')
      .run(id, board, address, profile.firmware, JSON.stringify(profile), boardId ?? null, firstId ?? null);
    const describe = database.prepare('INSERT INTO channels VALUES (?, ?, ?, ?, ?, ?, ?)');
    channels.forEach((channel, position) =>
      describe.run(
        id,
        position,
        channel.id,
        channel.name,
        channel.unit,
        channel.kind,
        JSON.stringify(channel),
      ),
    );
    this.streams.set(id, {
      layout,
      insert: database.prepare(`INSERT INTO ${layout.raw} VALUES (?${', ?'.repeat(layout.columns.length)})`),
      summarize: SUMMARY_WIDTHS.map((_, level) =>
        level < layout.finestStored ? undefined : database.prepare(layout.summarizeSql(level)),
      ),
      last: -1,
      rows: 0,
    });
  }

  /** A bucket is summarized once a row lies beyond it, so the last row's time tells a reader which ones exist. */
  private insert(stream: Stream, timeMs: number, cells: (number | null)[]): void {
    const t = Math.max(stream.last + 1, Math.round((timeMs - this.originMs) * 1000));
    for (let level = 0; level < SUMMARY_WIDTHS.length && stream.last >= 0; level++) {
      const width = SUMMARY_WIDTHS[level]!;
      const start = Math.floor(stream.last / width) * width;
      if (t < start + width) break;
      stream.summarize[level]?.run(start, start + width);
    }
    stream.insert.run(t, ...cells);
    stream.last = t;
    stream.rows++;
  }
}
