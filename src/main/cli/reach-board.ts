import { readFile } from 'node:fs/promises';
import type { Visit } from '../../shared/api';
import { Failure, message } from '../../shared/message';
import { changesBetween } from '../../shared/profile/changes';
import { resolveProfile } from '../../shared/profile/format';
import { OwnerClient } from '../local/client';
import { askerOf } from '../local/requests';
import { NO_DISK } from '../storage';
import { dataFolderHost } from '../studio/data-folder';
import { thisMachine } from '../studio/machine';
import { Studio } from '../studio/studio';
import { CommandBoard, type Owner } from './command-board';
import { addressForOwner, folderOf, givenBy, type BoardFlags } from './open-board';
import { tell } from './terminal';

interface Reaching extends BoardFlags {
  /** The command is about to replace the profile, so it is no news that the holder has another. */
  replacesProfile?: boolean;
  /** Called before our own connection writes anything. It may throw to give up. */
  beforeWriting?(): void;
}

/** Undefined if no app or server holds the board. */
export async function findHeld(address: string, flags: Reaching): Promise<CommandBoard | undefined> {
  const wanted = addressForOwner(address);
  const { firmware: named, profile: given } = await givenBy(flags);
  const owner = await OwnerClient.reach(folderOf(flags));
  const description = await owner?.ask('find', { address: wanted });
  if (!owner || !description) return void owner?.close();
  owner.onUnsaved = tell;
  const { profile } = description;
  if (named && named !== profile.firmware)
    throw new Failure('detect.otherFirmware', { address, found: profile.firmware, named });
  if (given && !flags.replacesProfile && changesBetween(profile, resolveProfile(given, profile)).length > 0)
    tell(message('owner.keepsProfile', { address, owner: owner.name }));
  return new CommandBoard(owner, description, owner.name);
}

/** A parsed profile no longer shows what was left to a default. Without its zero bytes, UTF-16 reads like the rest. */
const namesReference = async (file: string): Promise<boolean> =>
  /"source"\s*:/.test((await readFile(file, 'latin1')).replaceAll('\0', ''));

/** Connects the board to a studio of the command's own, which stores nothing and starts no service. */
async function visitBoard(address: string, flags: Reaching, visit: Visit): Promise<CommandBoard> {
  const given = await givenBy(flags);
  const isReferenceChosen = flags.profile !== undefined && (await namesReference(flags.profile));
  const folder = folderOf(flags);
  const host = { ...dataFolderHost(folder), isShortLived: true };
  const studio = new Studio(folder, host, undefined, { ...thisMachine, disk: NO_DISK });
  studio.settings.value.preferences.historyMegabytes = 1;
  studio.boards.on('board', (board) => {
    // The command says itself what it has changed.
    board.on('event', (event) => !event.message.key.startsWith('change.') && tell(event.message));
    board.on('driver', () => {
      flags.beforeWriting?.();
      // Each GPIO18 request selects a reference. A built-in simulation has no REF pin to harm.
      if (board.firmware === 'GPIO18' && !isReferenceChosen && !board.endpoint.firmware)
        tell(message('cli.vccByDefault'));
    });
  });
  const owner: Owner = {
    ask: askerOf(studio, (frame) => owner.onStream?.(frame)),
    // The board has reported why it was not parked.
    close: async () => void ((await studio.close()) || (process.exitCode = 1)),
  };
  const { id } = await owner.ask('connect', { address, ...given, visit });
  return new CommandBoard(owner, (await owner.ask('find', { id }))!);
}

/** Runs `work` on the board, through the app or server that holds it, or else on a visit. */
export async function withBoard<T>(
  address: string,
  flags: Reaching,
  visit: Visit,
  work: (board: CommandBoard) => Promise<T>,
): Promise<T> {
  const board = (await findHeld(address, flags)) ?? (await visitBoard(address, flags, visit));
  try {
    return await work(board);
  } finally {
    await board.owner.close();
  }
}
