import type { Stats } from 'node:fs';
import { lstat, readdir, realpath, stat } from 'node:fs/promises';
import { basename, dirname, isAbsolute, join, relative, sep } from 'node:path';
import { Failure } from '../../shared/message';
import { fileFailure, onFile } from '../file-errors';
import { ownerFolder } from '../local/contact';
import { isRecording } from '../recording/database';

/** They belong to a running process. With `watching.json`, an app on the copy would report a crash. */
const OF_THE_PROCESS = [ownerFolder(''), 'watching.json', 'electron', '.downloads'];
/** A JSON file that is just being replaced. */
const TEMPORARY = /\.json\.\d{5,}$/;
const BESIDE_A_RECORDING = /-(wal|shm|journal)$/;

export interface Item {
  /** Relative to the data folder. */
  path: string;
  stats: Stats;
  isRecording?: boolean;
}

/** A user may have given a recording another ending. */
const isTakenForRecording = (file: string): boolean => file.endsWith('.sqlite') || isRecording(file);

const isPartOfRecording = (file: string): boolean =>
  BESIDE_A_RECORDING.test(file) && isTakenForRecording(file.replace(BESIDE_A_RECORDING, ''));

export const isGone = (path: string): Promise<boolean> =>
  lstat(path).then(
    () => false,
    (error: NodeJS.ErrnoException) => error.code === 'ENOENT',
  );

/** Sees through links, also if the end of the path does not exist yet. */
const realPlaceOf = (path: string): Promise<string> =>
  realpath(path).catch(async () =>
    dirname(path) === path ? path : join(await realPlaceOf(dirname(path)), basename(path)),
  );

function isWithin(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}

/**
 * The files and folders that a backup takes, each folder before its content. Links are followed, because
 * recordings often lie on another disk. It refuses a target that lies in any of the folders.
 */
export async function listForBackup(source: string, target: string): Promise<Item[]> {
  const realTarget = await realPlaceOf(target);
  const items: Item[] = [];

  async function visit(path: string, above: string[]): Promise<void> {
    const place = join(source, path);
    const stats = await stat(place).catch(async (error: unknown) => {
      // A link that leads nowhere is not gone: its disk may be missing, and the backup would lack its files.
      if (path !== '' && (await isGone(place))) return undefined;
      throw fileFailure(error, place);
    });
    if (path !== '' && stats?.isFile() && !isPartOfRecording(place))
      items.push({ path, stats, isRecording: isTakenForRecording(place) });
    if (!stats?.isDirectory()) return;
    const real = await realPlaceOf(place);
    if (above.includes(real)) return;
    if (isWithin(real, realTarget)) throw new Failure('backup.inside', { folder: target, source: place });
    if (path !== '') items.push({ path, stats });
    for (const name of (await onFile(place, () => readdir(place))).sort()) {
      const inner = join(path, name);
      if (!OF_THE_PROCESS.includes(inner) && !TEMPORARY.test(name)) await visit(inner, [...above, real]);
    }
  }

  await visit('', []);
  return items;
}
