import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { describeAlarm } from '../../../shared/alarms';
import type { BoardEvent } from '../../../shared/board';
import { jumpMark } from '../../../shared/marks';
import { Failure, message, reasonOf, type Message } from '../../../shared/message';
import type { Mark } from '../../../shared/traces';
import { JumpWatch, systemClock, type Clock } from '../../clock';
import { Collector } from './collector';
import { freeBytes } from '../../free-space';
import type { LastingIds, SampleSource } from './sample-source';
import { RecordingThread } from '../worker-client';

const TICK_MS = 200;
/**
 * Entries are written at the fourth tick that finds some, so within 0.8 s: a killed process loses less than a
 * second, and two samples of a slow board share the cost of one commit.
 */
const TICKS_PER_BATCH = 4;
/** A disk that is a minute behind has failed, and memory must not pay for it. */
const MAX_BATCHES_BEHIND = 60_000 / (TICK_MS * TICKS_PER_BATCH);
/** A file stays open for this long after its end, for samples whose reply the link has yet to confirm. */
const GRACE_MS = 2000;
const DISK = { intervalMs: 30_000, lowBytes: 500e6, enoughBytes: 600e6 };

/** The files of a recording that has more than one. */
export interface FileSeries {
  /** A name that is free, for a file that begins at `time`. */
  fileAt(time: number, reserved?: ReadonlySet<string>): string;
  /** When a file that begins at `time` has to end. */
  endOf?(time: number): number;
  /** A running number, which marks a file as one that may be deleted when it is old. */
  nextNumber?(): number;
}

interface RecorderOptions {
  clock?: Clock;
  /** Without a series there is one file, whose times run on when the clock is set back. */
  series?: FileSeries;
}

/** Collects the samples and events of boards, and hands them to the writing thread. */
export class Recorder {
  samples = 0;
  /** The files that are not finished yet. */
  readonly openFiles = new Set<string>();
  /** The recording has stopped by itself. What was written is kept. */
  onFailure?: (reason: Message) => void;
  onWarning?: (reason: Message) => void;
  /** The recording has gone on in a new file. */
  onFile?: (file: string) => void;
  private readonly thread = new RecordingThread();
  private readonly clock: Clock;
  private readonly jumps: JumpWatch;
  private readonly series?: FileSeries;
  private readonly watched = new Map<SampleSource, { ids?: LastingIds; unwatch(): void }>();
  private current: Collector;
  /** Collects for the following file while the current one waits out `GRACE_MS`. */
  private next?: Collector;
  /** How far the file's times are ahead of the clock. */
  private leadMs = 0;
  private ticksWaited = 0;
  private batchesBehind = 0;
  private diskCheckedAt = -Infinity;
  private isDiskLow = false;
  private cancelTick?: () => void;
  private stopping?: Promise<void>;

  private constructor(file: string, { clock = systemClock, series }: RecorderOptions) {
    this.clock = clock;
    this.jumps = new JumpWatch(clock);
    this.series = series;
    this.current = this.collectorFor(file, this.now);
  }

  static async start(file: string, overwrite: boolean, options: RecorderOptions = {}): Promise<Recorder> {
    const recorder = new Recorder(file, options);
    await recorder.create(overwrite).catch(async (error: unknown) => {
      await recorder.stop();
      throw error;
    });
    recorder.scheduleTick();
    return recorder;
  }

  get file(): string {
    return this.current.file;
  }

  /** A board that is connected anew under the same id keeps its name. Only a board in a data folder's list has `ids`. */
  watch(board: SampleSource, ids?: LastingIds): void {
    if (this.watched.has(board) || this.stopping) return;
    for (const other of this.watched.keys()) if (other.status.state === 'closed') this.unwatch(other);
    const onJump = (): void => this.followClock();
    const onSample = (time: number, values: number[]): void => {
      this.collectorAt(time).sample(board, ids, this.timeInFile(time), values);
      this.samples++;
    };
    const onGap = (time: number): void => this.collectorAt(time).gap(board, this.timeInFile(time));
    const onEvent = (event: BoardEvent): void =>
      this.mark({ ...event, board: (this.next ?? this.current).nameOf(board, ids) });
    this.followClock();
    this.markOpenAlarms(this.next ?? this.current, board, ids);
    board.on('jump', onJump).on('sample', onSample).on('gap', onGap).on('event', onEvent);
    this.watched.set(board, {
      ids,
      unwatch: () =>
        board.off('jump', onJump).off('sample', onSample).off('gap', onGap).off('event', onEvent),
    });
  }

  mark(mark: Mark): void {
    const { current, next } = this;
    (next && mark.time >= current.until ? next : current).mark({ ...mark, time: mark.time + this.leadMs });
  }

  /** Ends the current file now and begins the next. No sample falls between the two. */
  startNewFile(): void {
    if (this.stopping) return;
    this.moveToNextFile();
    this.next = this.nextCollector(this.now);
    this.moveToNextFile();
  }

  stop(): Promise<void> {
    return (this.stopping ??= (async () => {
      this.cancelTick?.();
      for (const board of this.watched.keys()) this.unwatch(board);
      try {
        await Promise.all([this.next && this.changeFile(), this.finish(this.now + this.leadMs)]);
      } finally {
        await this.thread.stop();
      }
    })());
  }

  /** The date, without any jump of the clock that `followClock` has not dealt with yet. */
  private get now(): number {
    return this.clock.now() + this.jumps.offset;
  }

  private unwatch(board: SampleSource): void {
    this.watched.get(board)!.unwatch();
    this.watched.delete(board);
  }

  private collectorFor(file: string, since: number): Collector {
    const collector = new Collector(file, since, this.series?.endOf?.(since) ?? Infinity);
    this.openFiles.add(file);
    const number = this.series?.nextNumber?.();
    if (number !== undefined) collector.add({ type: 'series', number });
    for (const [board, { ids }] of this.watched) this.markOpenAlarms(collector, board, ids);
    return collector;
  }

  private nextCollector(since: number): Collector {
    return this.collectorFor(this.series!.fileAt(since, this.openFiles), since);
  }

  private collectorAt(time: number): Collector {
    if (this.next && time >= this.next.until) this.moveToNextFile();
    return time < this.current.until ? this.current : (this.next ??= this.nextCollector(time));
  }

  private markOpenAlarms(collector: Collector, board: SampleSource, ids?: LastingIds): void {
    const time = this.now + this.leadMs;
    for (const alarm of board.openAlarms)
      collector.mark({
        time,
        board: collector.nameOf(board, ids),
        kind: 'alarm',
        message: describeAlarm(alarm),
      });
  }

  /** Another process does not announce a jump of the clock, and may still send times from before it. */
  private timeInFile(time: number): number {
    if (this.series) return time;
    this.followClock();
    return (this.leadMs > 0 && time > this.now + 1000 ? this.now : time) + this.leadMs;
  }

  private followClock(): void {
    const jumpMs = this.jumps.look();
    if (jumpMs === 0) return;
    const mark = jumpMark(this.now, jumpMs);
    if (!this.series) this.leadMs = Math.max(0, this.leadMs - jumpMs);
    else if (jumpMs < 0) this.startNewFile();
    if (this.leadMs > 0) {
      mark.message = message('clock.runsOn', { jump: mark.message });
      this.onWarning?.(mark.message);
    }
    this.collectorAt(mark.time).mark({ ...mark, time: mark.time + this.leadMs });
  }

  private moveToNextFile(): void {
    if (!this.next) return;
    const { file } = this.next;
    this.changeFile().then(
      () => this.stopping ?? this.onFile?.(file),
      (error: unknown) => this.fail(error),
    );
  }

  /** The thread works in order, so the new file can be asked for before the old one is finished. */
  private changeFile(): Promise<unknown> {
    const finishing = this.finish(this.current.latest);
    this.current = this.next!;
    this.next = undefined;
    return Promise.all([finishing, this.create(false)]);
  }

  private create(overwrite: boolean): Promise<unknown> {
    const { thread, current } = this;
    return Promise.all([
      thread.call('create', current.file, current.since, overwrite),
      thread.call('append', current.take()),
    ]);
  }

  private async finish(endedMs: number): Promise<void> {
    const { thread, current } = this;
    await Promise.all([thread.call('append', current.take()), thread.call('finish', endedMs)]);
    this.openFiles.delete(current.file);
  }

  private scheduleTick(): void {
    this.cancelTick = this.clock.after(TICK_MS, () => {
      this.scheduleTick();
      this.followClock();
      const collector = this.collectorAt(this.now);
      if (collector === this.next && this.now - collector.since >= GRACE_MS) this.moveToNextFile();
      if (this.clock.now() - this.diskCheckedAt >= DISK.intervalMs) void this.checkDisk();
      this.flush();
    });
  }

  private async checkDisk(): Promise<void> {
    this.diskCheckedAt = this.clock.now();
    const { file } = this;
    const folder = dirname(file);
    const free = await freeBytes(folder);
    const wasLow = this.isDiskLow;
    this.isDiskLow = free < (wasLow ? DISK.enoughBytes : DISK.lowBytes);
    if (this.isDiskLow && !wasLow)
      this.onWarning?.(message('recording.diskLow', { folder, megabytes: Math.floor(free / 1e6) }));
    // Writing into a deleted file succeeds. The empty batch waits until the thread has created the file.
    await this.thread.call('append', []).catch(() => undefined);
    if (this.series && !this.stopping && file === this.file && !existsSync(file))
      this.end(message('recording.vanished', { file }));
  }

  private flush(): void {
    if (this.current.isEmpty || ++this.ticksWaited < TICKS_PER_BATCH) return;
    this.ticksWaited = 0;
    const entries = this.current.take();
    if (++this.batchesBehind > MAX_BATCHES_BEHIND) return this.fail(new Failure('recording.diskSlow'));
    this.thread.call('append', entries).then(
      () => this.batchesBehind--,
      (error: unknown) => this.fail(error),
    );
  }

  private fail(error: unknown): void {
    this.end(message('recording.stopped', { file: this.file, cause: reasonOf(error) }));
  }

  private end(reason: Message): void {
    const { onFailure } = this;
    this.onFailure = undefined;
    this.stop().catch(() => undefined);
    onFailure?.(reason);
  }
}
