import { MAX_HISTORY_MEGABYTES } from '../../shared/api';

/** The megabytes of history for each of that many boards. Shares halve, so that rings are seldom copied. */
export const historyShare = (boards: number, preferred: number): number =>
  Math.min(preferred, MAX_HISTORY_MEGABYTES / 2 ** Math.ceil(Math.log2(boards || 1)));
