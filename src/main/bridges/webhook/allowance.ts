import type { Clock } from '../../clock';

/** A token bucket: `burst` at once, and one more every `refillMs`. */
export class Allowance {
  private fullAt = -Infinity;

  constructor(
    private readonly clock: Clock,
    private readonly burst: number,
    private readonly refillMs: number,
  ) {}

  get left(): number {
    return this.burst - Math.max(0, this.fullAt - this.clock.now()) / this.refillMs;
  }

  /** Until there is one to take. */
  get waitMs(): number {
    return Math.max(0, Math.round((1 - this.left) * this.refillMs));
  }

  take(): void {
    this.fullAt = this.clock.now() + Math.min(this.burst, this.burst - this.left + 1) * this.refillMs;
  }
}
