import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';

/**
 * Reads whatever Notepad can save. Text that is not valid UTF-8 is taken as its "ANSI". A file that
 * has both is read line by line, unless `onMixed` throws. It gets a line that is UTF-8.
 */
export function decodeText(bytes: Uint8Array, onMixed?: (line: number) => void): string {
  const buffer = Buffer.from(bytes);
  const [first, second] = buffer;
  if ((first === 0xff && second === 0xfe) || second === 0) return iconv.decode(buffer, 'utf-16le');
  if ((first === 0xfe && second === 0xff) || first === 0) return iconv.decode(buffer, 'utf-16be');
  if (isUtf8(buffer)) return new TextDecoder().decode(buffer);
  const lines = buffer.toString('latin1').split('\n');
  // "Ã¼" is a UTF-8 "ü". With both kinds in one file, either reading of the whole would garble a name.
  const mixedAt = lines.findIndex((line) => /[\xc2\xc3][\x80-\xbf]/.test(line));
  if (mixedAt < 0) return iconv.decode(buffer, 'windows-1252');
  onMixed?.(mixedAt + 1);
  return lines
    .map((line) => Buffer.from(line, 'latin1'))
    .map((line) => iconv.decode(line, isUtf8(line) ? 'utf-8' : 'windows-1252'))
    .join('\n');
}
