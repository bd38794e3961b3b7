/** The state of one call of `smooth`, `rate`, `integral` or `count`. */
export class Memory {
  /** The result for the latest sample. */
  value = NaN;
  /** What `integral` or `count` has gathered. It outlasts a gap. */
  sum = 0;
  /** A `rate` has an input, but needs a second one. */
  isWarmingUp = false;
  private lastInput = NaN;
  private lastTimeMs = NaN;

  constructor(
    private readonly name: string,
    private readonly lengthSeconds = 0,
  ) {}

  /** The next input has no predecessor. */
  interrupt(): void {
    this.lastInput = NaN;
  }

  take(timeMs: number, input: number): void {
    const seconds = (timeMs - this.lastTimeMs) / 1000;
    const before = seconds >= 0 ? this.lastInput : NaN;
    const result = Number.isNaN(input) ? NaN : this.next(before, input, seconds);
    this.value = Number.isFinite(result) ? result : NaN;
    this.isWarmingUp = this.name === 'rate' && Number.isNaN(before) && !Number.isNaN(input);
    this.lastInput = input;
    this.lastTimeMs = timeMs;
  }

  private next(before: number, input: number, seconds: number): number {
    switch (this.name) {
      case 'rate':
        return seconds === 0 && !Number.isNaN(before) ? this.value : (input - before) / seconds;
      case 'smooth':
        if (Number.isNaN(before + this.value)) return input;
        return this.value - (input - this.value) * Math.expm1(-seconds / this.lengthSeconds);
      case 'count':
        return this.add(Number(before === 0 && input !== 0));
      default:
        return this.add(((before + input) / 2) * seconds);
    }
  }

  /** One impossible amount must not spoil the sum for good. */
  private add(amount: number): number {
    if (Number.isFinite(this.sum + amount)) this.sum += amount;
    return this.sum;
  }
}
