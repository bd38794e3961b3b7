import type { Stats } from 'node:fs';
import { lstat, readdir, realpath, stat } from 'node:fs/promises';
import { basename, dirname, isAbsolute, join, relative, sep } from 'node:path';
import { Failure } from '../../shared/message';
import { fileFailure, onFile } from '../file-errors';
import { ownerFolder } from '../local/contact';
import { isRecording } from '../recording/database';

/** Left out, as the state of a running process. An app that found `watching.json` in the copy would report a crash. */
const PROCESS_STATE = [ownerFolder(''), 'watching.json', 'electron', '.downloads'];
/** The temporary name of a JSON file that is just being replaced. */
const TEMPORARY = /\.json\.\d{5,}$/;
const SQLITE_SIDE_FILE = /-(wal|shm|journal)$/;

export interface Item {
  /** Relative to the data folder. */
  path: string;
  stats: Stats;
  isRecording?: boolean;
}

/** A user may have given a recording another ending. */
const isTakenForRecording = (file: string): boolean => file.endsWith('.sqlite') || isRecording(file);

const isPartOfRecording = (file: string): boolean =>
  SQLITE_SIDE_FILE.test(file) && isTakenForRecording(file.replace(SQLITE_SIDE_FILE, ''));

export const isGone = (path: string): Promise<boolean> =>
  lstat(path).then(
    () => false,
    (error: NodeJS.ErrnoException) => error.code === 'ENOENT',
  );

/** Resolves symbolic links, also if the end of the path does not exist yet. */
const realPathOf = (path: string): Promise<string> =>
  realpath(path).catch(async () =>
    dirname(path) === path ? path : join(await realPathOf(dirname(path)), basename(path)),
  );

function isWithin(folder: string, path: string): boolean {
  const fromFolder = relative(folder, path);
  return fromFolder.split(sep)[0] !== '..' && !isAbsolute(fromFolder);
}

/**
 * The files and folders that a backup takes, each folder before its content. Links are followed, because
 * recordings often lie on another disk. It refuses a target that lies in any of the folders.
 */
export async function listForBackup(source: string, target: string): Promise<Item[]> {
  const realTarget = await realPathOf(target);
  const items: Item[] = [];

  async function visit(path: string, ancestors: string[]): Promise<void> {
    const place = join(source, path);
    const stats = await stat(place).catch(async (error: unknown) => {
      // A link that leads nowhere is not gone: its disk may be missing, and the backup would lack its files.
      if (path !== '' && (await isGone(place))) return undefined;
      throw fileFailure(error, place);
    });
    if (path !== '' && stats?.isFile() && !isPartOfRecording(place))
      items.push({ path, stats, isRecording: isTakenForRecording(place) });
    if (!stats?.isDirectory()) return;
    const real = await realPathOf(place);
    // A link back to a folder further up would be followed for ever.
    if (ancestors.includes(real)) return;
    if (isWithin(real, realTarget)) throw new Failure('backup.inside', { folder: target, source: place });
    if (path !== '') items.push({ path, stats });
    for (const name of (await onFile(place, () => readdir(place))).sort()) {
      const inner = join(path, name);
      if (!PROCESS_STATE.includes(inner) && !TEMPORARY.test(name)) await visit(inner, [...ancestors, real]);
    }
  }

  await visit('', []);
  return items;
}
