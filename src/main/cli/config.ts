import { existsSync } from 'node:fs';
import { definitionOf, type Profile } from '../../shared/firmware/registry';
import { Failure, message } from '../../shared/message';
import { changesBetween, type Change } from '../../shared/profile/changes';
import { resolveProfile } from '../../shared/profile/format';
import { applyProfile, saveToEeprom } from '../boards/commands';
import { dataFolder } from '../installation';
import { Backups } from '../profiles/backups';
import { readProfileFile, writeProfileFile } from '../profiles/profile-file';
import { createBoard, tellWarnings, whileConnected, type BoardFlags } from './open-board';
import { print, printable, tell } from './terminal';

const isOnBoard = ({ firmware }: Profile): boolean => definitionOf(firmware).configuresBoard;

async function profileInForce(address: string, flags: BoardFlags): Promise<Profile> {
  const board = await createBoard(address, flags, { rate: null });
  const profile = await whileConnected(board, async () => board.driver!.profile);
  if (!isOnBoard(profile)) tell(message('cli.nothingStored', { firmware: profile.firmware }));
  return profile;
}

/** Where the board stores settings, only those count: a name or a rate in the file is no difference. */
function differences(onBoard: Profile, wanted: Profile): Change[] {
  const changes = changesBetween(onBoard, resolveProfile(wanted, onBoard));
  return isOnBoard(wanted)
    ? changes.filter(({ path }) => path[0] === 'channels' || path[1] === 'source')
    : changes;
}

function printChanges(changes: Change[]): void {
  const show = (value: unknown): string => JSON.stringify(value ?? null);
  for (const { path, before, after } of changes)
    print(printable(`${path.join('.')}: ${show(before)} -> ${show(after)}`));
}

export async function pull(address: string, file: string, flags: BoardFlags): Promise<void> {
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
  const prepare = (profile: Profile): Profile => (isOnBoard(wanted) ? profile : wanted);
  const board = await createBoard(address, { ...flags, firmware }, { rate: null, prepare });
  await whileConnected(board, async () => {
    if (!isOnBoard(wanted)) return tell(message('cli.nothingStored', { firmware }));
    const changes = differences(board.driver!.profile, wanted);
    printChanges(changes);
    if (changes.some(({ path, after }) => path[0] === 'reference' && after !== 'external'))
      tell(message('reference.shortWarning'));
    await (flags.eeprom ? saveToEeprom : applyProfile)(
      board,
      wanted,
      new Backups(dataFolder(), address, firmware).add,
    );
    tell(message(flags.eeprom ? 'pwm.saved' : 'cli.inRamOnly'));
  });
}
