export const BYTE_MS = 10_000 / 57600;
/** An ATmega168 keeps this many received bytes until its firmware looks. */
export const BUFFERED_BYTES = 2;

/** The receiving side of a firmware that polls its UART, and does not while it works or replies. */
export class PolledUart {
  /** Bytes that came while the firmware worked or replied, whether they were kept or lost. */
  bytesWhileBusy = 0;
  /** Bytes that were lost, because the buffer was full. */
  overruns = 0;
  /** How many received bytes it keeps until the firmware looks. */
  capacity = BUFFERED_BYTES;
  private busyUntil = 0;
  private buffered = 0;

  /** When the firmware reads a byte that is complete at `time`. Undefined if it never does. */
  readAt(time: number): number | undefined {
    if (time >= this.busyUntil) return time;
    this.bytesWhileBusy++;
    if (this.buffered++ < this.capacity) return this.busyUntil;
    this.overruns++;
    return undefined;
  }

  /** The firmware looks at the buffer next at `time`. */
  ignoreUntil(time: number): void {
    this.busyUntil = time;
    this.buffered = 0;
  }
}
