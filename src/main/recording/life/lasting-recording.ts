import { dirname } from 'node:path';
import type { Notice } from '../../../shared/studio-events';
import { Failure, message, reasonOf, type Message } from '../../../shared/message';
import type { ControlledBoard } from '../../outputs/controlled-board';
import { systemClock, wallNow, type Clock } from '../../clock';
import { freeBytes } from '../../free-space';
import { Recorder, type FileSeries } from '../write/recorder';

const RETRY_MS = { first: 2000, longest: 60_000 };
/** With less free space than this, a new file would fail at once. */
const LEAST_FREE_BYTES = 10e6;

export interface Surroundings {
  /** The boards, each with the id by which clients know it. */
  feeds: ReadonlyMap<string, { id: string; board: ControlledBoard }>;
  notify(severity: Notice['severity'], text: Message, recording?: string): void;
}

/**
 * The life of a recording: it goes on, from file to file, until it is stopped. After a failure it says so, and
 * keeps trying in a new file. A subclass is its plan: which boards, which files, and what is done around them.
 */
export abstract class LastingRecording {
  recorder?: Recorder;
  /** Why nothing is being written. */
  problem?: Message;
  protected isStopped = false;
  private readonly startedAt: number;
  private earlierSamples = 0;
  private retryMs = RETRY_MS.first;
  private cancelRetry?: () => void;
  private opening?: Promise<unknown>;

  constructor(
    protected readonly around: Surroundings,
    private readonly series: FileSeries,
    protected readonly clock: Clock = systemClock,
  ) {
    this.startedAt = clock.now();
  }

  get since(): number {
    return this.clock.wall(this.startedAt);
  }

  get samples(): number {
    return this.earlierSamples + (this.recorder?.samples ?? 0);
  }

  /** For a user who waits for the answer: it throws, and does not try again. */
  start(file: string, overwrite: boolean): Promise<void> {
    const opening = this.open(file, overwrite);
    this.opening = opening.catch(() => undefined);
    return opening;
  }

  /** For a start that nobody waits for: it keeps trying, and resolves after the first try. */
  async startWithRetries(): Promise<void> {
    await (this.opening = this.reopen().catch((error: unknown) => this.retryLater(reasonOf(error))));
  }

  abstract wants(board: ControlledBoard): boolean;

  isWriting(file: string): boolean {
    return this.recorder?.openFiles.has(file) ?? false;
  }

  include(board: ControlledBoard): void {
    // `wants` goes by the board's id, which is known only once its firmware has been detected.
    if (!board.driver) board.once('driver', () => this.include(board));
    else if (this.wants(board)) this.recorder?.watch(board, board);
  }

  /** The file is sealed once `ready` has settled. */
  async stop(ready?: Promise<void>): Promise<void> {
    this.isStopped = true;
    this.cancelRetry?.();
    try {
      await ready;
    } finally {
      await this.opening;
      await this.recorder?.stop();
    }
  }

  /** Runs before each try of `startWithRetries`. */
  protected prepare?(): Promise<void>;

  /** Called for each file, once it is open. */
  protected abstract onFile(file: string): void;

  protected notify(severity: Notice['severity'], text: Message): void {
    this.around.notify(severity, text);
  }

  private async reopen(): Promise<void> {
    await this.prepare?.();
    const file = this.series.fileAt(wallNow(this.clock));
    if ((await freeBytes(dirname(file))) < LEAST_FREE_BYTES) throw new Failure('file.diskFull', { file });
    if (this.isStopped) return;
    await this.open(file, false);
    if (this.problem) this.notify('warning', message('recording.back', { file }));
    this.problem = undefined;
  }

  private async open(file: string, overwrite: boolean): Promise<void> {
    const recorder = await Recorder.start(file, overwrite, { clock: this.clock, series: this.series });
    this.recorder = recorder;
    const openedAt = this.clock.now();
    recorder.onFile = (next) => this.onFile(next);
    recorder.onWarning = (reason) => this.notify('error', reason);
    recorder.onFailure = (reason) => {
      this.earlierSamples = this.samples;
      this.recorder = undefined;
      if (this.clock.now() - openedAt > RETRY_MS.longest) this.retryMs = RETRY_MS.first;
      this.retryLater(reason);
    };
    for (const { board } of this.around.feeds.values())
      if (board.status.state !== 'closed') this.include(board);
    this.onFile(file);
  }

  private retryLater(cause: Message): void {
    if (this.isStopped) return;
    if (!this.problem) this.notify('error', message('recording.retrying', { cause }));
    this.problem = cause;
    this.cancelRetry = this.clock.after(this.retryMs, () => void this.startWithRetries());
    this.retryMs = Math.min(RETRY_MS.longest, 2 * this.retryMs);
  }
}
