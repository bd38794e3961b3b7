import type { WatchedBoard } from '../alarms/watched-board';
import type { RememberedBoard } from '../profiles/settings';

/** What is to be remembered of a board now. One that is not live needs an `old` memory, and keeps most of it. */
export function memoryOf(
  board: WatchedBoard,
  listed: RememberedBoard['listed'],
  withTotals: boolean,
  old?: RememberedBoard,
): RememberedBoard {
  // A doubt about which board this is has to outlast a restart.
  const { address, location, usbId } = old && board.outputs.mayBeAnother ? old : board.endpoint;
  const memory: RememberedBoard =
    board.status.state === 'live'
      ? {
          id: board.id,
          address,
          location,
          usbId,
          listed,
          profile: board.driver!.intended ?? board.driver!.profile,
        }
      : { ...old!, id: board.id || old!.id, listed };
  memory.naming = board.naming ?? old?.naming;
  const totals = withTotals && board.driver ? board.driver.totals?.() : old?.totals;
  memory.totals = JSON.stringify(totals) === JSON.stringify(old?.totals) ? old?.totals : totals;
  return memory;
}

export const isSameMemory = (a: RememberedBoard, b: RememberedBoard): boolean =>
  (['id', 'address', 'location', 'profile', 'listed', 'totals', 'naming'] as const).every(
    (key) => a[key] === b[key],
  );
