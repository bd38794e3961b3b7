/** A command that may be older than this is not run. */
export const LATE_MS = 3000;
/** After a stall, what was held up on the way still trickles in. */
const SETTLING_MS = 1000;

/**
 * A command carries no time, so its age is bounded by pings: it cannot have been held up for
 * longer than since the last answered ping left. Times are the calendar's, which also counts sleep.
 */
export class Freshness {
  private askedAt?: number;
  private stalledAt = -Infinity;
  private silentAt = -Infinity;
  private roundTripMs = 0;

  /** `provenAt` is when the last answered ping left. */
  constructor(public provenAt: number) {}

  /** Tells whether a ping is to be sent. Only one is on its way at a time. */
  ask(now: number): boolean {
    if (this.askedAt !== undefined) return false;
    this.askedAt = now;
    return true;
  }

  onAnswer(now: number): void {
    if (this.isStalled(now)) this.stalledAt = now;
    if (this.isOverdue(now)) this.silentAt = now;
    this.provenAt = this.askedAt ?? this.provenAt;
    this.roundTripMs = Math.abs(now - this.provenAt);
    this.askedAt = undefined;
  }

  isFresh(now: number): boolean {
    return !this.isStalled(now) && Math.abs(now - this.stalledAt) > SETTLING_MS;
  }

  hasFallenSilent(now: number): boolean {
    return this.isOverdue(now) || Math.abs(now - this.silentAt) <= SETTLING_MS;
  }

  /** A ping is overdue only after twice the last round trip, so that a line that is always slow does not count as silent. */
  private isOverdue(now: number): boolean {
    return this.isStalled(now) && Math.abs(now - (this.askedAt ?? now)) > 2 * this.roundTripMs;
  }

  private isStalled(now: number): boolean {
    return Math.abs(now - this.provenAt) > LATE_MS;
  }
}
