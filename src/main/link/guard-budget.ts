/** A guard is paid for with this many times its length, which keeps guards under a tenth of the time. */
const COST_FACTOR = 11;

/**
 * During a guard the board holds half a request, and a kill would leave it so. This rations the guards
 * that can wait. After a long time without any, two may follow each other.
 */
export class GuardBudget {
  /** From when the next guard can be afforded. */
  affordableAt = -Infinity;
  /** How long the last guard really lasted. Coarse timers make that longer than planned. */
  lastHeldMs = 0;

  spend(startedAt: number, heldMs: number): void {
    this.lastHeldMs = heldMs;
    const costMs = COST_FACTOR * heldMs;
    // Commands get their guards regardless. A run of them must not hold up samples for long afterwards.
    this.affordableAt = Math.min(Math.max(this.affordableAt + costMs, startedAt), startedAt + costMs);
  }
}
