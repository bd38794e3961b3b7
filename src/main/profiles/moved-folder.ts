import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { FILE_TYPES } from '../../shared/api';

const OWN_FOLDERS = `${FILE_TYPES.recording.folder}|${FILE_TYPES.profile.folder}`;
/** Both kinds of slash count, because the folder may have come from another system. */
const IN_A_DATA_FOLDER = new RegExp(`^(.+)[\\\\/]((?:${OWN_FOLDERS})[\\\\/].+)$`);

const under = (folder: string, rest: string): string => join(folder, ...rest.split(/[\\/]/));

/** A file that lay in the data folder when that was at `from`, now that it is at `to`. Others stay where they are. */
export function movedPath(path: string, from: string, to: string): string {
  const isInside = path.startsWith(from) && /^[\\/]/.test(path.slice(from.length));
  return isInside ? under(to, path.slice(from.length)) : path;
}

/**
 * Earlier releases did not store where the data folder was. A file gives it away that has come along
 * to `folder`, and so does a recording that is to go on in what is another data folder.
 */
export function guessFormerFolder(folder: string, recording: string[], recent: string[]): string | undefined {
  for (const path of [...recording, ...recent]) {
    const [, former, rest] = IN_A_DATA_FOLDER.exec(path) ?? [];
    if (former === undefined) continue;
    if (existsSync(under(folder, rest!))) return former;
    if (recording.includes(path) && existsSync(join(former, 'settings.json'))) return former;
  }
  return undefined;
}
