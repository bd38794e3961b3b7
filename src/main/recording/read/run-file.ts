import { statSync } from 'node:fs';
import { reasonOf, type Message } from '../../../shared/message';
import { Tally } from '../../../shared/tally';
import type { Columns, RecordingInfo, TraceInfo, TraceStats } from '../../../shared/traces';
import type { RecordedBoard } from './join-boards';
import { SUMMARY_WIDTHS } from '../layout';
import { RecordingReader, type Extent } from './reader';
import { traceKey } from './trace-key';

/** The width of the buckets that are kept in memory: those of the coarsest summary, 41 to a day. */
export const COARSE_MS = SUMMARY_WIDTHS.at(-1)! / 1000;

/** For so long, a file that looks unfinished may be one that a writer is just creating. */
const CREATING_MS = 3000;

interface FileState {
  /** Changes whenever the file's content may have changed. */
  stamp: string;
  isBeingCreated: boolean;
}

export function stateOf(path: string): FileState {
  try {
    const file = statSync(path);
    const log = statSync(`${path}-wal`, { throwIfNoEntry: false });
    const isBeingCreated = (file.size === 0 || !!log) && Math.abs(Date.now() - file.mtimeMs) < CREATING_MS;
    const stamp = [file.ino, file.size, file.mtimeMs, log?.size, log?.mtimeMs, isBeingCreated].join();
    return { stamp, isBeingCreated };
  } catch {
    // The cause is reported when the file is opened.
    return { stamp: '', isBeingCreated: false };
  }
}

/**
 * What is remembered of one state of one file in a run. The file is open only during a query,
 * so that it can be sealed or deleted at any time, also on Windows.
 */
export class RunFile {
  /** Absent if the file cannot be read at all. */
  info?: RecordingInfo;
  extents = new Map<string, Extent>();
  problem?: Message;
  boards: RecordedBoard[] = [];
  /** What its boards are called in the run, by their names in the file. Trace keys use the run's names. */
  names?: Map<string, string>;
  /** `info` with the boards' names as they are in the file. */
  private ownInfo?: RecordingInfo;
  private coarse = new Map<string, Columns>();
  private totals = new Map<string, TraceStats>();
  private tallies = new Map<string, Tally>();

  /** `isCharted` reads ahead what a chart asks for first, while the file is open anyway. */
  constructor(
    readonly path: string,
    readonly state: FileState,
    { isCharted = false, checksWhole = false },
  ) {
    this.read((reader) => {
      const info = reader.info();
      this.extents = reader.extents();
      this.boards = reader.boards();
      this.ownInfo = info;
      this.info = info;
      if (isCharted) this.readCoarse(reader, info.suggested);
    }, checksWhole);
  }

  /** Takes the names that the run has for its boards, without reading the file again. */
  renameBoards(names: Map<string, string>): void {
    const { ownInfo, info } = this;
    if (!ownInfo || !info || JSON.stringify([...names]) === JSON.stringify(this.names && [...this.names]))
      return;
    this.names = names;
    const traces = ownInfo.traces.map((trace) => this.inRun(trace));
    const newKeys = (before: TraceInfo[]): Map<string, string> =>
      new Map(before.map(({ key }, index) => [key, traces[index]!.key]));
    const fromOwn = newKeys(ownInfo.traces);
    const fromLast = newKeys(info.traces);
    const rekeyed = <T>(cache: Map<string, T>): Map<string, T> =>
      new Map([...cache].map(([key, value]) => [fromLast.get(key)!, value]));
    this.extents = rekeyed(this.extents);
    this.coarse = rekeyed(this.coarse);
    this.totals = rekeyed(this.totals);
    this.tallies = rekeyed(this.tallies);
    this.info = {
      ...ownInfo,
      traces,
      suggested: ownInfo.suggested.map((key) => fromOwn.get(key)!),
      marks: ownInfo.marks.map((mark) => ({ ...mark, board: names.get(mark.board) ?? mark.board })),
    };
  }

  /** A failure is kept as the file's problem, so that it costs no other file's samples. */
  read<T>(work: (reader: RecordingReader) => T, checksWhole = false): T | undefined {
    let reader: RecordingReader | undefined;
    try {
      const opened = new RecordingReader(this.path, checksWhole, this.names);
      reader = opened;
      return opened.reading(() => work(opened));
    } catch (error) {
      this.problem ??= reasonOf(error);
      return undefined;
    } finally {
      reader?.close();
    }
  }

  /** The whole file in buckets of `COARSE_MS`. */
  coarseColumns(keys: string[]): (Columns | undefined)[] {
    const missing = this.missingFrom(this.coarse, keys);
    if (missing.length > 0) this.read((reader) => this.readCoarse(reader, missing));
    return keys.map((key) => this.coarse.get(key));
  }

  wholeStats(keys: string[]): (TraceStats | undefined)[] {
    const missing = this.missingFrom(this.totals, keys);
    if (missing.length > 0)
      this.read((reader) =>
        reader.statsAfter(missing, { ...this.info!, from: this.info!.from - 1 }),
      )?.forEach((stats, index) => this.totals.set(missing[index]!, stats));
    return keys.map((key) => this.totals.get(key));
  }

  wholeTallies(keys: string[]): (Tally | undefined)[] {
    const missing = this.missingFrom(this.tallies, keys);
    if (missing.length > 0)
      this.read((reader) => {
        const tallies = missing.map(() => new Tally());
        reader.addTo(tallies, missing, this.info!);
        missing.forEach((key, index) => this.tallies.set(key, tallies[index]!));
      });
    return keys.map((key) => this.tallies.get(key));
  }

  private inRun(own: TraceInfo): TraceInfo {
    const board = this.names?.get(own.board) ?? own.board;
    const ids = this.boards.flatMap((stream) => (stream.board === own.board && stream.boardId) || []);
    if (board === own.board) return ids.length > 0 ? { ...own, boardAliases: ids } : own;
    return {
      key: traceKey(board, own.channel),
      board,
      channel: own.channel,
      formerKeys: [own.key, ...(own.formerKeys ?? [])],
      boardAliases: [own.board, ...ids],
    };
  }

  private missingFrom(cache: Map<string, unknown>, keys: string[]): string[] {
    return keys.filter((key) => this.extents.has(key) && !cache.has(key));
  }

  private readCoarse(reader: RecordingReader, keys: string[]): void {
    reader
      .buckets(keys, this.info!, COARSE_MS)
      .forEach((columns, index) => this.coarse.set(keys[index]!, columns));
  }
}
