import { readFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import type { Rate } from '../../shared/firmware/profile-base';
import {
  defaultProfile,
  definitionOf,
  type FirmwareName,
  type Profile,
} from '../../shared/firmware/registry';
import { message } from '../../shared/message';
import { ControlledBoard } from '../outputs/controlled-board';
import { dataFolder } from '../installation';
import { readProfileFile } from '../profiles/profile-file';
import { createEndpoint } from '../transport/endpoint';
import { asUsage, tell } from './terminal';

export interface BoardFlags {
  firmware?: FirmwareName;
  profile?: string;
  data?: string;
}

export const folderOf = ({ data }: { data?: string }): string => (data ? resolve(data) : dataFolder());

interface Extras {
  /** null takes no samples. */
  rate?: Rate | null;
  /** Sees the profile before anything is written. It may refuse it, or give another. */
  prepare?(profile: Profile): Profile;
}

export async function namedFirmware({ firmware, profile }: BoardFlags): Promise<FirmwareName | undefined> {
  return profile ? (await readProfileFile(profile, firmware)).firmware : firmware;
}

export function tellWarnings(profile: Profile): void {
  for (const { message } of definitionOf(profile.firmware).review(profile)) tell(message);
}

/** A parsed profile no longer shows what was left to a default. Without its zero bytes, UTF-16 reads like the rest. */
async function namesReference(file: string): Promise<boolean> {
  return /"source"\s*:/.test((await readFile(file, 'latin1')).replaceAll('\0', ''));
}

/** Refuses a bad address or profile without opening the port. */
export async function createBoard(
  address: string,
  flags: BoardFlags,
  { rate, prepare }: Extras,
): Promise<ControlledBoard> {
  const endpoint = asUsage(() => createEndpoint(address));
  const given =
    flags.profile === undefined ? undefined : await readProfileFile(flags.profile, flags.firmware);
  const isReferenceChosen = flags.profile !== undefined && (await namesReference(flags.profile));
  const profileFor = (firmware: FirmwareName): Profile => {
    const profile = given ?? defaultProfile(firmware);
    const prepared = prepare?.(profile) ?? profile;
    // Each GPIO18 request selects a reference. A built-in simulation has no REF pin to harm.
    if (firmware === 'GPIO18' && !isReferenceChosen && !endpoint.firmware) tell(message('cli.vccByDefault'));
    return prepared;
  };
  const board = new ControlledBoard({
    endpoint,
    rate,
    firmware: flags.firmware ?? given?.firmware,
    profileFor,
  });
  return board.on('event', ({ message }) => tell(message));
}

export async function whileConnected<T>(
  board: { connect(): Promise<void>; close(): Promise<void>; parkingFailed?: boolean },
  work: () => Promise<T>,
): Promise<T> {
  try {
    await board.connect();
    return await work();
  } finally {
    await board.close();
    // The board has reported why.
    if (board.parkingFailed) process.exitCode = 1;
  }
}
