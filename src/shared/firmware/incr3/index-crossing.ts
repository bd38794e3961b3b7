/** Two readings of a counter whose position counts from the index mark. */
export interface Crossing {
  from: number;
  to: number;
  /** The change of the revolution counter. */
  pulses: number;
  /** Pulses per revolution. */
  turn: number;
  /** The movement if the shaft kept its pace. */
  expected: number;
  /** The most that the board can count between the readings. */
  limit: number;
  /** Whether the shaft may have started and done whole turns between the readings. */
  maySprint: boolean;
}

/** A shaft that stays this share of a turn from the mark is only trembling. */
export const TREMBLE = 1 / 32;

/**
 * Each pass over the mark steps the revolution counter, so that counter tells which turn the shaft
 * is in. The position's sign tells from which end of that turn it counts.
 */
function byRevolutions({ from, to, pulses, turn, expected }: Crossing): number {
  if (pulses === 0 && from === 0) return to;
  const fromUpperEnd = from < 0 || (from === 0 && (expected || pulses) < 0);
  const start = fromUpperEnd ? from + turn : from;
  const toUpperEnd = to < 0 || (to === 0 && (pulses === 0 ? start > turn / 2 : pulses < 0));
  return pulses * turn + (toUpperEnd ? to + turn : to) - start;
}

/**
 * The movement between two readings. A shaft that turns round right on the mark steps the revolution
 * counter without passing. Near the mark, the shortest way may therefore be the true one.
 */
export function countsAcrossIndex(crossing: Crossing): number {
  const { from, to, pulses, turn, expected, limit, maySprint } = crossing;
  const counted = byRevolutions(crossing);
  const pastMark = from - Math.round(from / turn) * turn;
  const shortest = to - pastMark;
  const wayOverMark = Math.abs(pastMark) + Math.abs(to);
  if (wayOverMark >= turn / 2 || Math.abs(counted - expected) <= Math.abs(shortest - expected))
    return counted;
  if (Math.abs(counted) > limit || pulses * to < 0) return shortest;
  const hasTurnedRound = pulses === 0 && from * to < 0;
  return wayOverMark <= TREMBLE * turn && (hasTurnedRound || !maySprint) ? shortest : counted;
}
