import { readFile, stat } from 'node:fs/promises';
import writeFileAtomic from 'write-file-atomic';
import type { FirmwareName, Profile } from '../../shared/firmware/registry';
import { Failure } from '../../shared/message';
import { MAX_PROFILE_BYTES, formatProfile } from '../../shared/profile/format';
import { parseProfile } from '../../shared/profile/parse';
import { decodeText } from '../decode-text';
import { onFile } from '../file-errors';

export function parseProfileBytes(bytes: Uint8Array, file: string, expected?: FirmwareName): Profile {
  if (bytes.length > MAX_PROFILE_BYTES) throw new Failure('profile.tooLarge', { file });
  const text = decodeText(bytes, (line) => {
    throw new Failure('profile.mixedEncodings', { file, line: `${line}` });
  });
  return parseProfile(text, file, expected);
}

export function readProfileFile(file: string, expected?: FirmwareName): Promise<Profile> {
  return onFile(file, async () => {
    const found = await stat(file);
    if (!found.isFile()) throw new Failure('file.isFolder', { file });
    if (found.size > MAX_PROFILE_BYTES) throw new Failure('profile.tooLarge', { file });
    return parseProfileBytes(await readFile(file), file, expected);
  });
}

export function writeProfileFile(file: string, profile: Profile): Promise<void> {
  return onFile(file, () => writeFileAtomic(file, formatProfile(profile)));
}
