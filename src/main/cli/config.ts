import { existsSync } from 'node:fs';
import {
  defaultProfile,
  definitionOf,
  type FirmwareName,
  type Profile,
} from '../../shared/firmware/registry';
import { Failure, message } from '../../shared/message';
import { changesBetween, type Change } from '../../shared/profile/changes';
import { resolveProfile } from '../../shared/profile/format';
import { readProfileFile, writeProfileFile } from '../profiles/profile-file';
import { requireNotBeingWritten } from '../recording/locks';
import { givenBy, tellWarnings, type BoardFlags } from './open-board';
import { withBoard } from './reach-board';
import { print, printable, tell } from './terminal';
import { writeOnce } from './write-once';

const isOnBoard = ({ firmware }: Profile): boolean => definitionOf(firmware).configuresBoard;

/** Only reads: no profile is applied, restored or parked. */
async function profileInForce(address: string, flags: BoardFlags): Promise<Profile> {
  try {
    return await withBoard(address, flags, { purpose: 'pull' }, (board) => board.readProfile());
  } catch (error) {
    if (!(error instanceof Failure) || error.reason.key !== 'cli.nothingStored') throw error;
    tell(error.reason);
    return (await givenBy(flags)).profile ?? defaultProfile(error.reason.params!.firmware as FirmwareName);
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
  // A board that stores nothing gets its profile by connecting with it.
  const profile = isOnBoard(wanted) ? flags.profile : file;
  const visiting = { firmware, profile, data: flags.data, replacesProfile: true };
  await writeOnce(address, visiting, { purpose: 'push' }, async (board) => {
    const { owner, holder } = board;
    if (!holder && !isOnBoard(wanted)) return tell(message('cli.nothingStored', { firmware }));
    const changes = isOnBoard(wanted) ? differences(await board.readProfile(), wanted) : [];
    printChanges(changes);
    if (changes.some(({ path, after }) => path[0] === 'reference' && after !== 'external'))
      tell(message('reference.shortWarning'));
    await owner.ask('push', { profile: wanted, eeprom: flags.eeprom ?? false });
    if (owner.isUnsaved) process.exitCode = 1;
    if (isOnBoard(wanted)) tell(message(flags.eeprom ? 'pwm.saved' : 'cli.inRamOnly'));
    else if (!owner.isUnsaved) tell(message('owner.applied'));
  });
}
