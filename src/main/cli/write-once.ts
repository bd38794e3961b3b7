import { definitionOf, type Profile } from '../../shared/firmware/registry';
import { Failure, message } from '../../shared/message';
import type { ControlledBoard } from '../outputs/controlled-board';
import { createBoard, whileConnected, type BoardFlags } from './open-board';
import { tell, untilSignal } from './terminal';

/** Takes the levels for disconnecting from the named channels, or from all. */
export function withoutParking(profile: Profile, channels?: string[]): Profile {
  const kept = Object.entries(profile.onDisconnect).filter(([pin]) => channels && !channels.includes(pin));
  return { ...profile, onDisconnect: Object.fromEntries(kept) };
}

/** A signal does not cut `write` short. It may give up while nothing is written; otherwise the user hears that it finished. */
export async function despiteSignals<T>(write: (giveUpIfInterrupted: () => void) => Promise<T>): Promise<T> {
  let isInterrupted = false;
  void untilSignal().then(() => {
    isInterrupted = true;
    tell(message('cli.interrupted'));
  });
  const result = await write(() => {
    if (isInterrupted) throw new Failure('cli.nothingWritten');
  });
  if (isInterrupted) tell(message('cli.finishedAnyway'));
  return result;
}

/** Connects, writes and leaves. Whenever a signal comes, all is written or nothing, and the user is told which. */
export function writeOnce(
  address: string,
  flags: BoardFlags,
  prepare: (profile: Profile) => Profile,
  write: (board: ControlledBoard) => Promise<unknown>,
): Promise<void> {
  return despiteSignals(async (giveUpIfInterrupted) => {
    const board = await createBoard(address, flags, {
      rate: null,
      prepare(profile) {
        giveUpIfInterrupted();
        return prepare(profile);
      },
    });
    await whileConnected(board, () => {
      // Where the profile makes the outputs, connecting has already begun the writing.
      if (!definitionOf(board.firmware!).profileForSet) giveUpIfInterrupted();
      return write(board);
    });
  });
}
