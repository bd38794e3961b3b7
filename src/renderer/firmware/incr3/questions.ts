import type { CounterId } from '../../../shared/firmware/incr3/profile';
import { hasOrigins, positionOf } from '../../../shared/firmware/incr3/readout';
import { confirm } from '../../controls/Dialog';
import { histories } from '../../stores/history';
import { t } from '../../text';
import { axisOf, nameOfAxis, readoutOf } from './use-readout';

const latest = (board: string, channel: string): number | undefined =>
  histories.get(board)?.latest.values[channel];

/** Datums move along with a load only while the axis stands still. */
export async function mayLoadPosition(board: string, id: CounterId): Promise<boolean> {
  if (latest(board, `SPEED${id}`) === 0 || !hasOrigins(readoutOf(board), axisOf(board, id))) return true;
  const question = t('incr3.movingQuestion', { axis: nameOfAxis(board, id) });
  return confirm(t('incr3.movingTitle'), question, t('incr3.loadAnyway'));
}

/** INC is there to be zeroed again and again, and a datum that is in doubt has nothing to lose. */
export async function mayMoveZero(board: string, id: CounterId): Promise<boolean> {
  const readout = readoutOf(board);
  const { from, doubt } = positionOf(readout, axisOf(board, id));
  if (from !== 'datum' || doubt) return true;
  const question = t('incr3.moveDatumQuestion', { name: readout.datum!, axis: nameOfAxis(board, id) });
  return confirm(t('incr3.moveDatum'), question, t('incr3.moveDatum'));
}

export async function mayZeroTally(board: string, id: CounterId, action: string): Promise<boolean> {
  const count = latest(board, `REV${id}`);
  if (!count) return true;
  return confirm(action, t('incr3.tallyQuestion', { axis: nameOfAxis(board, id), count }), action);
}
