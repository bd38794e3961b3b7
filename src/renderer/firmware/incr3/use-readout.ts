import { axisName } from '../../../shared/firmware/incr3/axis-name';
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
import { say } from '../../text';

const keyOf = (lastingId = ''): string => `readout:${lastingId}`;

export const useReadout = (board: string): Readout =>
  useView(
    useStudio(({ boards }) => keyOf(boards[board]?.lastingId)),
    readoutSchema,
  ) ?? PLAIN_READOUT;

/** An axis of a listed board, as it stands at this moment. */
export function axisOf(board: string, id: CounterId): Axis {
  const { profile, detail } = useStudio.getState().boards[board]!;
  const { frames, shifts } = detail as Incr3State;
  const counter = COUNTER_IDS.indexOf(id);
  return {
    id,
    setup: (profile as Incr3Profile).counters[id],
    frame: frames[counter]!,
    shift: shifts[counter]!,
    counts: histories.get(board)?.latest.values[`POS${id}`] ?? NaN,
  };
}

export const nameOfAxis = (board: string, id: CounterId): string =>
  say(axisName(id, axisOf(board, id).setup));

const keyOfBoard = (board: string): string => keyOf(useStudio.getState().boards[board]?.lastingId);

export const readoutOf = (board: string): Readout =>
  recallView(keyOfBoard(board), readoutSchema) ?? PLAIN_READOUT;

export function changeReadout(board: string, change: (readout: Readout) => Readout): void {
  rememberView(keyOfBoard(board), change(readoutOf(board)));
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
