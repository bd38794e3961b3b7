import type { ControlledBoard } from '../outputs/controlled-board';
import type { RememberedBoard } from '../profiles/remembered-board';

export const isActive = ({ status }: ControlledBoard): boolean =>
  status.state !== 'closed' && status.state !== 'failed';

/** What is to be remembered of a board now. One that is not live needs an `old` memory, and keeps most of it. */
export function memoryOf(
  board: ControlledBoard,
  listed: RememberedBoard['listed'],
  withTotals: boolean,
  old?: RememberedBoard,
): RememberedBoard {
  // A doubt about which board this is has to outlast a restart.
  const { address, location, usbId } = old && board.mayBeAnother ? old : board.endpoint;
  const memory: RememberedBoard =
    board.status.state === 'live'
      ? {
          id: board.id,
          address,
          location,
          usbId,
          listed,
          profile: board.intendedProfile!,
        }
      : { ...old!, id: board.id || old!.id, listed };
  memory.firstId = board.firstId ?? old?.firstId;
  memory.naming = board.naming ?? old?.naming;
  // A new profile is written in any case, and may have ended a sum.
  const totals = (withTotals || memory.profile !== old?.profile) && board.totals;
  const hasChanged = totals && JSON.stringify(totals) !== JSON.stringify(old?.totals ?? {});
  memory.totals = hasChanged ? totals : old?.totals;
  return withOutputs({ ...memory, outputs: old?.outputs }, board);
}

/** The same memory, with the board's outputs as they are now. */
export function withOutputs(memory: RememberedBoard, board: ControlledBoard): RememberedBoard {
  const { storedOutputs: outputs = memory.outputs } = board;
  return JSON.stringify(outputs ?? {}) === JSON.stringify(memory.outputs ?? {})
    ? memory
    : { ...memory, outputs };
}

export const isSameMemory = (a: RememberedBoard, b: RememberedBoard): boolean =>
  (['id', 'address', 'location', 'profile', 'listed', 'totals', 'naming', 'outputs'] as const).every(
    (key) => a[key] === b[key],
  );
