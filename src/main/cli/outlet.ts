import { setTimeout as sleep } from 'node:timers/promises';

/** Printing wakes a thread and the reader. By then a board's next request is on the wire, and is not held up. */
const HEAD_START_MS = 2;

/** Writes some of the bytes without blocking this thread, and gives their number. */
export type Sink = (bytes: Buffer) => Promise<number>;

export interface OutletEvents {
  /** The queue is full, and the first line has been dropped. */
  onOverflow?(): void;
  /** Tells how many lines were dropped, once the reader has caught up or has gone. */
  onDropped(lines: number): void;
  /** Nothing more is written after this. */
  onError?(error: NodeJS.ErrnoException): void;
}

/** A queue of lines in front of a reader that may stall. Past its bound it drops whole lines. */
export class Outlet {
  private waiting: string[] = [];
  private waitingBytes = 0;
  private dropped = 0;
  private isBroken = false;
  private writing?: Promise<void>;

  constructor(
    private readonly sink: Sink,
    private readonly maxBytes: number,
    private readonly events: OutletEvents,
  ) {}

  /** Urgent text may fill twice the bound, so that a flood of samples leaves room for an alarm. */
  write(text: string, isUrgent = false): void {
    if (this.isBroken) return;
    // Once begun, dropping goes on until the queue is empty: one gap is easier to see than many.
    const isFull = isUrgent
      ? this.waitingBytes > 2 * this.maxBytes
      : this.waitingBytes > this.maxBytes || this.dropped > 0;
    if (isFull) {
      if (this.dropped++ === 0) this.events.onOverflow?.();
      return;
    }
    this.waiting.push(text);
    this.waitingBytes += Buffer.byteLength(text);
    this.writing ??= this.writeAll();
  }

  async drained(): Promise<void> {
    while (this.writing) await this.writing;
  }

  private async writeAll(): Promise<void> {
    await sleep(HEAD_START_MS);
    try {
      while (this.waiting.length > 0) {
        let bytes = Buffer.from(this.waiting.splice(0).join(''));
        while (bytes.length > 0) {
          const written = await this.sink(bytes);
          this.waitingBytes -= written;
          bytes = bytes.subarray(written);
        }
      }
    } catch (error) {
      this.isBroken = true;
      this.waiting = [];
      this.events.onError?.(error as NodeJS.ErrnoException);
    }
    const { dropped } = this;
    this.writing = undefined;
    this.dropped = 0;
    if (dropped > 0) this.events.onDropped(dropped);
  }
}
