import { existsSync } from 'node:fs';
import { definitionOf, type Profile } from '../../shared/firmware/registry';
import { Failure, message } from '../../shared/message';
import { changesBetween, type Change } from '../../shared/profile/changes';
import { resolveProfile } from '../../shared/profile/format';
import { applyProfile, saveToEeprom } from '../outputs/commands';
import { Backups } from '../profiles/backups';
import { readProfileFile, writeProfileFile } from '../profiles/profile-file';
import { requireNotBeingWritten } from '../recording/locks';
import { findHeld } from './held-board';
import { createBoard, folderOf, tellWarnings, whileConnected, type BoardFlags } from './open-board';
import { print, printable, tell } from './terminal';
import { despiteSignals, withoutParking, writeOnce } from './write-once';

const isOnBoard = ({ firmware }: Profile): boolean => definitionOf(firmware).configuresBoard;

/** Ends connecting before anything is written, and before the port is opened if the firmware is known. */
class NothingToRead extends Error {}

/** Only reads: no profile is applied, restored or parked. */
async function profileInForce(address: string, flags: BoardFlags): Promise<Profile> {
  const held = await findHeld(address, flags);
  if (held) return held.owner.ask('pull', {});
  let onPc!: Profile;
  const prepare = (profile: Profile): Profile => {
    onPc = profile;
    if (!isOnBoard(profile)) throw new NothingToRead();
    return { ...withoutParking(profile), onReconnect: 'off' };
  };
  const board = await createBoard(address, flags, { rate: null, prepare });
  try {
    const found = await whileConnected(board, async () => board.driver!.profile);
    return { ...found, onDisconnect: onPc.onDisconnect, onReconnect: onPc.onReconnect };
  } catch (error) {
    if (!(error instanceof NothingToRead)) throw error;
    tell(message('cli.nothingStored', { firmware: onPc.firmware }));
    return onPc;
  }
}

/** Where the board stores settings, only those count: a name or a rate in the file is no difference. */
function differences(onBoard: Profile, wanted: Profile): Change[] {
  const changes = changesBetween(onBoard, resolveProfile(wanted, onBoard));
  return changes.filter(({ path }) => definitionOf(wanted.firmware).isOnBoard?.(path) ?? true);
}

function printChanges(changes: Change[]): void {
  const show = (value: unknown): string => JSON.stringify(value ?? null);
  for (const { path, before, after } of changes)
    print(printable(`${path.join('.')}: ${show(before)} -> ${show(after)}`));
}

export async function pull(address: string, file: string, flags: BoardFlags): Promise<void> {
  requireNotBeingWritten(file);
  const profile = await profileInForce(address, flags);
  const key = existsSync(file) ? 'cli.replaced' : 'cli.written';
  await writeProfileFile(file, profile);
  tellWarnings(profile);
  tell(message(key, { file }));
}

export async function diff(address: string, file: string, flags: BoardFlags): Promise<void> {
  const wanted = await readProfileFile(file, flags.firmware);
  const changes = differences(await profileInForce(address, { ...flags, firmware: wanted.firmware }), wanted);
  printChanges(changes);
  if (changes.length > 0) process.exitCode = 1;
}

export async function push(
  address: string,
  file: string,
  flags: BoardFlags & { eeprom?: boolean },
): Promise<void> {
  const wanted = await readProfileFile(file, flags.firmware);
  const { firmware } = wanted;
  if (flags.eeprom && !isOnBoard(wanted)) throw new Failure('board.noEeprom', { firmware });
  tellWarnings(wanted);
  const announce = (onBoard: Profile): void => {
    const changes = differences(onBoard, wanted);
    printChanges(changes);
    if (changes.some(({ path, after }) => path[0] === 'reference' && after !== 'external'))
      tell(message('reference.shortWarning'));
  };
  const written = message(flags.eeprom ? 'pwm.saved' : 'cli.inRamOnly');
  const held = await findHeld(address, { firmware, data: flags.data });
  if (held) {
    if (isOnBoard(wanted)) announce(await held.owner.ask('pull', {}));
    await despiteSignals(() => held.owner.ask('push', { profile: wanted, eeprom: flags.eeprom ?? false }));
    if (held.owner.isUnsaved) process.exitCode = 1;
    if (isOnBoard(wanted)) tell(written);
    else if (!held.owner.isUnsaved) tell(message('owner.applied'));
    return;
  }
  // A board that stores nothing gets its profile by connecting with it.
  const profile = isOnBoard(wanted) ? flags.profile : file;
  await writeOnce(address, { firmware, profile }, withoutParking, async (board) => {
    if (!isOnBoard(wanted)) return tell(message('cli.nothingStored', { firmware }));
    announce(board.driver!.profile);
    await (flags.eeprom ? saveToEeprom : applyProfile)(
      board,
      withoutParking(wanted),
      new Backups(folderOf(flags), address, firmware).add,
    );
    tell(written);
  });
}
