import type { Link } from '../link/link';

/** With this much time between polls, a guard costs nothing. */
const FREE_PERIOD_MS = 20;
/** Samples that wait for a guard get one soon, and still in good time when polling is flat out. */
const CONFIRMING_MS = { withTimeToSpare: 40, atLeast: 85 };
/** Otherwise a guard only has to find, or cure, a shift before long. */
const WATCHING_MS = 500;

/** How long after the last guard the next poll gets one. */
export function guardIntervalMs(link: Link, periodMs: number, isLate: boolean): number {
  const { pauses } = link.wire;
  if (link.protocol.shift === 'revealed' || pauses.kind === 'impossible') return Infinity;
  // Resting the line may take a tenth of the time at most.
  if (pauses.kind === 'dropped') return Math.max(WATCHING_MS, 10 * pauses.ms);
  if (!isLate && periodMs >= FREE_PERIOD_MS) return 0;
  if (!link.confirmsByGuard) return WATCHING_MS;
  return isLate ? CONFIRMING_MS.atLeast : CONFIRMING_MS.withTimeToSpare;
}
