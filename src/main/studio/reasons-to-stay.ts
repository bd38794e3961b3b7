import { boardName } from '../../shared/board';
import { message, type Message } from '../../shared/message';
import { changesBetween, withEdits } from '../../shared/profile/changes';
import type { ControlledBoard } from '../outputs/controlled-board';
import type { Exporter } from '../recording/export/exporter';
import type { Recordings } from '../recording/life/recordings';
import type { BoardFeed } from './board-feed';

/** Whether this is a real board whose outputs depend on the app running. */
export const dependsOnUs = ({ status, drivesOutputs, endpoint }: ControlledBoard): boolean =>
  status.state === 'live' && drivesOutputs && !endpoint.address.startsWith('sim:');

/** What quitting now would end or lose. */
export function reasonsToStay(feeds: BoardFeed[], recordings: Recordings, exporter: Exporter): Message[] {
  const reasons = feeds.flatMap(({ board, draft }) => {
    const view = board.view();
    const params = { board: boardName(view) };
    const hasDraft =
      view.profile !== null &&
      changesBetween(view.profile, withEdits(view.profile, draft.at(-1) ?? [])).length > 0;
    return [
      ...(hasDraft ? [message('quit.draft', params)] : []),
      ...(dependsOnUs(board) ? [message('quit.alarms', params)] : []),
      ...(view.progress ? [message('quit.writing', params)] : []),
    ];
  });
  if (recordings.state) reasons.push(message('quit.recording'));
  if (recordings.daily) reasons.push(message('quit.continuous'));
  if (exporter.fraction !== null) reasons.push(message('quit.export'));
  return reasons;
}
