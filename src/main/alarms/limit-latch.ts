/** Differences smaller than this share of the numbers are floating-point rounding. */
const NOISE = 1e-12;

/** The high or low alarm of one channel. A crossing that lasts sets it, and a return through the hysteresis band clears it. */
export class LimitLatch {
  private crossedAt?: number;

  constructor(public isSet = false) {}

  /** `excess` is how far the reading lies past the limit. `size` is the magnitude of the limit, for judging rounding. */
  update(excess: number, band: number, size: number, delayMs: number, now: number): void {
    const edge = band + NOISE * size;
    if (this.isSet) this.isSet = excess >= -edge;
    this.crossedAt = !this.isSet && excess > edge ? (this.crossedAt ?? now) : undefined;
    if (this.crossedAt !== undefined && now - this.crossedAt >= delayMs) this.isSet = true;
  }
}
