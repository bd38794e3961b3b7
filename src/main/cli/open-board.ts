import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { parseAddress } from '../../shared/address';
import { definitionOf, type FirmwareName, type Profile } from '../../shared/firmware/registry';
import { dataFolder } from '../installation';
import { readProfileFile } from '../profiles/profile-file';
import { asUsage, tell } from './terminal';

export interface BoardFlags {
  firmware?: FirmwareName;
  profile?: string;
  data?: string;
}

export const folderOf = ({ data }: { data?: string }): string => (data ? resolve(data) : dataFolder());

/** What `--profile` and `--firmware` say together. A profile names its firmware, so the flag need not. */
export async function givenBy(flags: BoardFlags): Promise<{ firmware?: FirmwareName; profile?: Profile }> {
  if (flags.profile === undefined) return { firmware: flags.firmware };
  const profile = await readProfileFile(flags.profile, flags.firmware);
  return { firmware: profile.firmware, profile };
}

export function tellWarnings(profile: Profile): void {
  for (const { message, inFile } of definitionOf(profile.firmware).review(profile)) tell(inFile ?? message);
}

function isDevice(path: string): boolean {
  try {
    return process.platform !== 'win32' && statSync(path).isCharacterDevice();
  } catch {
    return false;
  }
}

/**
 * The owner has another working folder. A link stays a link, because it may be the port's lasting name.
 * Any other word stays as it is, because it may be a board's id.
 */
export function addressForOwner(address: string): string {
  const parsed = asUsage(() => parseAddress(address));
  return parsed.kind === 'serial' && isDevice(parsed.path) ? resolve(parsed.path) : address.trim();
}
