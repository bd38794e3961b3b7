import { dirname } from 'node:path';
import type { Notice } from '../../shared/api';
import { Failure, message, reasonOf, type Message } from '../../shared/message';
import type { ControlledBoard } from '../outputs/controlled-board';
import { wallNow, type Clock } from '../clock';
import { freeBytes } from '../free-space';
import { Recorder, type FileSeries } from '../recording/write/recorder';

const RETRY_MS = { first: 2000, longest: 60_000 };
/** With less, a new file would fail at once. */
const LEAST_FREE_BYTES = 10e6;

export interface RecordingPlan {
  clock: Clock;
  series: FileSeries;
  /** Lasting ids. Without a choice, every board is recorded, also those that connect later. */
  chosen?: string[];
  /** An id in `chosen` has changed. */
  onChosen?(): void;
  boards(): ControlledBoard[];
  /** Runs before each try to begin. */
  prepare?(): Promise<void>;
  onFile?(file: string): void;
  notify(severity: Notice['severity'], text: Message): void;
}

/** A recording that goes on until it is stopped. After a failure it says so, and keeps trying in a new file. */
export class LastingRecording {
  recorder?: Recorder;
  /** Why nothing is being written. */
  problem?: Message;
  private readonly startedAt: number;
  private earlierSamples = 0;
  private retryMs = RETRY_MS.first;
  private cancelRetry?: () => void;
  private opening?: Promise<unknown>;
  private isStopped = false;

  constructor(readonly plan: RecordingPlan) {
    this.startedAt = plan.clock.now();
  }

  get since(): number {
    return this.plan.clock.wall(this.startedAt);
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

  /** Resolves after the first try. */
  async startPatiently(): Promise<void> {
    await (this.opening = this.reopen().catch((error: unknown) => this.retryLater(reasonOf(error))));
  }

  wants(board: ControlledBoard): boolean {
    return this.plan.chosen?.includes(board.id) ?? true;
  }

  include(board: ControlledBoard): void {
    // Its lasting id is known only once its firmware is.
    if (!board.driver) board.once('driver', () => this.include(board));
    else if (this.wants(board)) this.recorder?.watch(board, board);
  }

  /** The user has given a board another id. */
  changeId(from: string, to: string): void {
    const { chosen } = this.plan;
    if (!chosen?.includes(from)) return;
    chosen[chosen.indexOf(from)] = to;
    this.plan.onChosen?.();
  }

  async stop(): Promise<void> {
    this.isStopped = true;
    this.cancelRetry?.();
    await this.opening;
    await this.recorder?.stop();
  }

  private async reopen(): Promise<void> {
    const { plan } = this;
    await plan.prepare?.();
    const file = plan.series.fileAt(wallNow(plan.clock));
    if ((await freeBytes(dirname(file))) < LEAST_FREE_BYTES) throw new Failure('file.diskFull', { file });
    if (this.isStopped) return;
    await this.open(file, false);
    if (this.problem) plan.notify('warning', message('recording.back', { file }));
    this.problem = undefined;
  }

  private async open(file: string, overwrite: boolean): Promise<void> {
    const { plan } = this;
    const recorder = (this.recorder = await Recorder.start(file, overwrite, plan));
    const openedAt = plan.clock.now();
    recorder.onFile = plan.onFile;
    recorder.onWarning = (reason) => plan.notify('error', reason);
    recorder.onFailure = (reason) => {
      [this.earlierSamples, this.recorder] = [this.samples, undefined];
      if (plan.clock.now() - openedAt > RETRY_MS.longest) this.retryMs = RETRY_MS.first;
      this.retryLater(reason);
    };
    for (const board of plan.boards()) if (board.status.state !== 'closed') this.include(board);
    plan.onFile?.(file);
  }

  private retryLater(cause: Message): void {
    if (this.isStopped) return;
    if (!this.problem) this.plan.notify('error', message('recording.retrying', { cause }));
    this.problem = cause;
    this.cancelRetry = this.plan.clock.after(this.retryMs, () => void this.startPatiently());
    this.retryMs = Math.min(RETRY_MS.longest, 2 * this.retryMs);
  }
}
