import {
  COUNTER_IDS,
  type CounterId,
  type Incr3Profile,
  type Incr3State,
} from '../../../shared/firmware/incr3/profile';
import {
  PLAIN_READOUT,
  readoutSchema,
  type Axis,
  type Readout,
} from '../../../shared/firmware/incr3/readout';
import { Failure } from '../../../shared/message';
import { showError, useOnline, withdrawErrors } from '../../stores/connection';
import { histories } from '../../stores/history';
import { useStudio } from '../../stores/studio';
import { recallView, rememberView, useView } from '../../stores/views';

const keyOf = (lastingId = ''): string => `readout:${lastingId}`;

export const useReadout = (board: string): Readout =>
  useView(
    useStudio(({ boards }) => keyOf(boards[board]?.lastingId)),
    readoutSchema,
  ) ?? PLAIN_READOUT;

/** An axis of a listed board, as it stands at this moment. */
export function axisOf(board: string, id: CounterId): Axis {
  const { profile, detail } = useStudio.getState().boards[board]!;
  return {
    id,
    setup: (profile as Incr3Profile).counters[id],
    frame: (detail as Incr3State).frames[COUNTER_IDS.indexOf(id)]!,
    counts: histories.get(board)?.latest.values[`POS${id}`] ?? NaN,
  };
}

export function changeReadout(board: string, change: (readout: Readout) => Readout): void {
  const key = keyOf(useStudio.getState().boards[board]?.lastingId);
  rememberView(key, change(recallView(key, readoutSchema) ?? PLAIN_READOUT));
}

/** For a change that goes by where the axes stand. It is refused while that is not known. Tells whether it was made. */
export function changeAtPosition(board: string, change: (readout: Readout) => Readout): boolean {
  const isLive = useOnline.getState() && useStudio.getState().boards[board]?.status.state === 'live';
  if (!isLive || histories.get(board)?.latest.isStale) {
    showError(new Failure('incr3.noPosition'));
    return false;
  }
  withdrawErrors((key) => key === 'incr3.noPosition');
  changeReadout(board, change);
  return true;
}
