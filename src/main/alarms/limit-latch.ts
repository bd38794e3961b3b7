/** Differences smaller than this share of the numbers are binary noise. */
const NOISE = 1e-12;

/** One side of one channel. It is set by a crossing that lasts, and cleared by the way back through the band. */
export class LimitLatch {
  private crossedAt?: number;

  constructor(public isSet = false) {}

  /** `excess` is how far the reading lies past the limit, and `size` the size of the numbers behind it. */
  update(excess: number, band: number, size: number, delayMs: number, now: number): void {
    const edge = band + NOISE * size;
    if (this.isSet) this.isSet = excess >= -edge;
    this.crossedAt = !this.isSet && excess > edge ? (this.crossedAt ?? now) : undefined;
    if (this.crossedAt !== undefined && now - this.crossedAt >= delayMs) this.isSet = true;
  }
}
