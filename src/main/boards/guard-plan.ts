import { LONGEST_USB_MS } from '../link/latencies';
import type { Link } from '../link/link';

/**
 * A guard is a check that the board is at the start of a request (see Link.exchange). With this much
 * time between polls, it costs nothing.
 */
const FREE_PERIOD_MS = 20;
/** The time between guards where samples wait for one. It is longer when polling is already behind. */
const CONFIRMING_MS = { withTimeToSpare: 40, atLeast: 95 };
/** The time between guards where no sample waits for one, and a shift only has to be found before long. */
const WATCHING_MS = 500;
/** The fractions of its multiples spread evenly between 0 and 1, however few of them are taken. */
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

function guardIntervalMs(link: Link, periodMs: number, isLate: boolean): number {
  const { pauses } = link.wire;
  if (link.protocol.shift === 'revealed' || pauses.kind === 'impossible') return Infinity;
  // Resting the line may take a tenth of the time at most.
  if (pauses.kind === 'dropped') return Math.max(WATCHING_MS, 10 * pauses.ms);
  if (!isLate && periodMs >= FREE_PERIOD_MS) return 0;
  if (!link.confirmsByGuard) return WATCHING_MS;
  return isLate ? CONFIRMING_MS.atLeast : CONFIRMING_MS.withTimeToSpare;
}

/** From when a poll gets a guard. */
export function nextGuardAt(link: Link, periodMs: number, isLate: boolean): number {
  const intervalMs = guardIntervalMs(link, periodMs, isLate);
  if (intervalMs === Infinity) return Infinity;
  const { guarded } = link.repliedAt;
  // A guard that was asked for follows a sign of a shift, and does not wait for the budget.
  return guarded === -Infinity ? guarded : Math.max(guarded + intervalMs, link.guardBudget.affordableAt);
}

/**
 * How long before its time a poll is due, so that polls are spread over the rhythm of an adapter that sits on
 * replies. In step with it they would meet its short waits only, and a guard timed by those would end before
 * an early reply is passed on. Faster polls follow each other too closely to hide a long wait.
 */
export function headStartMs(link: Link, periodMs: number, pollNumber: number): number {
  const isSpread = link.needsGuards && link.wire.latencies.areUneven && periodMs >= FREE_PERIOD_MS;
  return isSpread ? ((pollNumber * GOLDEN_RATIO) % 1) * LONGEST_USB_MS : 0;
}
