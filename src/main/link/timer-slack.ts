const KEPT = 15;
const STALL_MS = 2;
/** Windows fires timers every 15.6 ms. */
const COARSEST_MS = 16;

/** Tells a stall of the computer from a timer that is as late as its timers always are. */
export class TimerSlack {
  private readonly recent: number[] = [];

  isStall(oversleptMs: number): boolean {
    // A timer is late by anything up to a tick, so the median is half of one.
    const median =
      oversleptMs < STALL_MS ? 0 : Float64Array.from(this.recent).sort()[this.recent.length >> 1];
    if (this.recent.push(oversleptMs) > KEPT) this.recent.shift();
    return oversleptMs >= STALL_MS + Math.min(COARSEST_MS, 2 * (median ?? 0));
  }
}
