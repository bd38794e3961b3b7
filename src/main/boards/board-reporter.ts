import { EventEmitter } from 'node:events';
import type { BoardEvent, BoardStatus, Progress } from '../../shared/board';
import { message, type Message } from '../../shared/message';
import { wallNow, type Clock } from '../clock';
import type { FaultKind } from '../link/link';
import { LinkMonitor } from './link-monitor';
import { Timeline } from './timeline';

interface BoardEvents {
  /** The board's channels describe `values`. */
  sample: [time: number, values: number[]];
  /** Samples are missing from here on. */
  gap: [time: number, isLost: boolean];
  /** The system clock was set. The stamps that follow go by the new time. */
  jump: [];
  event: [BoardEvent];
  /** The firmware and the profile have become known. */
  driver: [];
  /** Its totals were set, and must be stored now. */
  totals: [];
  change: [];
}

/** Tells a board's listeners what happens to it: its status, its stamped samples, gaps and faults. It sends no request. */
export class BoardReporter extends EventEmitter<BoardEvents> {
  status: BoardStatus = { state: 'connecting' };
  readonly monitor: LinkMonitor;
  protected progress: Progress | null = null;
  /** When the latest sample was asked for, in monotonic time. */
  protected sampledAt = -Infinity;
  private readonly timeline: Timeline;

  constructor(readonly clock: Clock) {
    super();
    this.timeline = new Timeline(clock, {
      onGap: (time, isLost) => this.emit('gap', time, isLost),
      onJump: () => this.emit('jump'),
    });
    this.monitor = new LinkMonitor(clock);
  }

  report(kind: BoardEvent['kind'], text: Message, time = wallNow(this.clock)): void {
    this.emit('event', { time, kind, message: text });
    this.emit('change');
  }

  protected setProgress(progress: Progress | null): void {
    this.progress = progress;
    this.emit('change');
  }

  /** No sample follows on this connection. `isLost` is false for one that was closed on purpose. */
  protected endSamples(isLost: boolean): void {
    this.timeline.markGap(isLost);
    this.monitor.onLost();
  }

  protected onSample(sentAt: number, values: number[]): void {
    const time = this.timeline.stampSample(sentAt);
    this.sampledAt = sentAt;
    this.monitor.onSample(sentAt);
    this.emit('sample', time, this.valuesOf(sentAt, values));
  }

  /** A sample's values, from those of the driver. Any gap before the sample has been announced by now. */
  protected valuesOf(_sentAt: number, own: number[]): number[] {
    return own;
  }

  protected onFault(kind: FaultKind): void {
    if (kind === 'timeout') this.monitor.counts.timeouts++;
    this.monitor.counts.realignments++;
    this.timeline.markGap(false);
    this.report('realign', message(`link.${kind}`));
  }

  protected setStatus(status: BoardStatus): void {
    if (this.status.state !== 'closed') this.status = status;
    this.emit('change');
  }
}
