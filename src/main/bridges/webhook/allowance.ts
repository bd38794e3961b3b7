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

  /** Until there is one to take. */
  get waitMs(): number {
    return Math.max(0, Math.round((1 - this.left) * this.refillMs));
  }

  /** When it will be whole again, as a date that outlasts a restart. Undefined if it is whole. */
  get fullDate(): number | undefined {
    return this.left < this.burst ? Math.round(this.clock.wall(this.fullAt)) : undefined;
  }

  /** However the system clock was set meanwhile, it is no worse than empty. */
  resume(fullDate = -Infinity): void {
    this.fullAt = this.clock.now() + Math.min(fullDate - wallNow(this.clock), this.burst * this.refillMs);
  }

  /** Takes one, or what is left of one. */
  take(): void {
    this.fullAt = this.clock.now() + Math.min(this.burst, this.burst - this.left + 1) * this.refillMs;
  }

  /** Takes one even if there is none, which makes the next wait longer. */
  borrow(): void {
    this.fullAt = Math.max(this.fullAt, this.clock.now()) + this.refillMs;
  }
}
