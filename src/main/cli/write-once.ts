import type { Visit } from '../../shared/api';
import { definitionOf } from '../../shared/firmware/registry';
import { Failure, message } from '../../shared/message';
import type { CommandBoard } from './command-board';
import type { BoardFlags } from './open-board';
import { withBoard } from './reach-board';
import { tell, untilSignal } from './terminal';

/** Whenever a signal comes, all is written or nothing, and the user is told which. */
export async function writeOnce(
  address: string,
  flags: BoardFlags,
  visit: Visit,
  write: (board: CommandBoard) => Promise<unknown>,
): Promise<void> {
  let isInterrupted = false;
  void untilSignal().then(() => {
    isInterrupted = true;
    tell(message('cli.interrupted'));
  });
  const beforeWriting = (): void => {
    if (isInterrupted) throw new Failure('cli.nothingWritten');
  };
  await withBoard(address, { ...flags, beforeWriting }, visit, (board) => {
    // Where the profile makes the outputs, our own connecting has already begun the writing.
    if (board.holder || !definitionOf(board.description.profile.firmware).profileForSet) beforeWriting();
    return write(board);
  });
  if (isInterrupted) tell(message('cli.finishedAnyway'));
}
