import { wallNow, type Clock } from '../../clock';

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

  /** How long it is until there is a token to take. */
  get waitMs(): number {
    return Math.max(0, Math.round((1 - this.left) * this.refillMs));
  }

  /** When the bucket will be full again, as a date that outlasts a restart. Undefined if it is full. */
  get fullDate(): number | undefined {
    return this.left < this.burst ? Math.round(this.clock.wall(this.fullAt)) : undefined;
  }

  /** Restores the bucket from a stored `fullDate`. However the system clock was set meanwhile, it is no worse than empty. */
  resume(fullDate = -Infinity): void {
    this.fullAt = this.clock.now() + Math.min(fullDate - wallNow(this.clock), this.burst * this.refillMs);
  }

  /** Takes a token, or what is left of one. */
  take(): void {
    this.fullAt = this.clock.now() + Math.min(this.burst, this.burst - this.left + 1) * this.refillMs;
  }

  /** Takes a token even if there is none, which makes the next wait longer. */
  borrow(): void {
    this.fullAt = Math.max(this.fullAt, this.clock.now()) + this.refillMs;
  }
}
