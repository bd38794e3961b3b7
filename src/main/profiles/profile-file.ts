import { readFile, stat } from 'node:fs/promises';
import iconv from 'iconv-lite';
import writeFileAtomic from 'write-file-atomic';
import type { FirmwareName, Profile } from '../../shared/firmware/registry';
import { Failure } from '../../shared/message';
import { MAX_PROFILE_BYTES, formatProfile } from '../../shared/profile/format';
import { parseProfile } from '../../shared/profile/parse';
import { onFile } from '../file-errors';

/** Reads whatever Notepad can save. Text that is not valid UTF-8 is taken as its "ANSI". */
function decodeText(bytes: Uint8Array, file: string): string {
  const buffer = Buffer.from(bytes);
  const [first, second] = buffer;
  if ((first === 0xff && second === 0xfe) || second === 0) return iconv.decode(buffer, 'utf-16le');
  if ((first === 0xfe && second === 0xff) || first === 0) return iconv.decode(buffer, 'utf-16be');
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(buffer);
  } catch {
    const text = iconv.decode(buffer, 'windows-1252');
    // "Ã¼" is a UTF-8 "ü". With both kinds in one file, either reading would garble a name.
    const mixedAt = buffer.toString('latin1').search(/[\xc2\xc3][\x80-\xbf]/);
    if (mixedAt < 0) return text;
    throw new Failure('profile.mixedEncodings', {
      file,
      line: `${text.slice(0, mixedAt).split('\n').length}`,
    });
  }
}

export function parseProfileBytes(bytes: Uint8Array, file: string, expected?: FirmwareName): Profile {
  if (bytes.length > MAX_PROFILE_BYTES) throw new Failure('profile.tooLarge', { file });
  return parseProfile(decodeText(bytes, file), file, expected);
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
