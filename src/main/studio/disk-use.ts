import { readdir, stat } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { FILE_TYPES, type DiskUse } from '../../shared/api';
import { freeBytes } from '../free-space';
import { continuousRunIn } from './data-folder';
import type { Host } from './host';

interface StoredFile {
  path: string;
  bytes: number;
  changed: number;
}

/** A file may be deleted at any moment, and is then left out. */
async function existing(paths: string[]): Promise<StoredFile[]> {
  const found = await Promise.all(paths.map((path) => stat(path).catch(() => undefined)));
  return found.flatMap((entry, index) =>
    entry?.isFile() ? [{ path: paths[index]!, bytes: entry.size, changed: entry.mtimeMs }] : [],
  );
}

async function filesIn(folder: string): Promise<StoredFile[]> {
  const entries = await readdir(folder, { withFileTypes: true }).catch(() => []);
  return existing(entries.filter((entry) => entry.isFile()).map(({ name }) => join(folder, name)));
}

const sizeOf = (files: StoredFile[]): number => files.reduce((sum, { bytes }) => sum + bytes, 0);
const isRecording = ({ path }: StoredFile): boolean => path.endsWith(`.${FILE_TYPES.recording.extension}`);

/** What the data folder holds. The sizes include the logs that SQLite keeps beside an open recording. */
export async function readDiskUse(dataFolder: string, host: Host, recent: string[]): Promise<DiskUse> {
  const root = resolve(dataFolder);
  const folder = join(root, FILE_TYPES.recording.folder);
  const run = continuousRunIn(root);
  // A browser reaches nothing outside the data folder.
  const outside = recent.filter((path) => host.kind === 'desktop' && ![folder, run].includes(dirname(path)));
  const [own, days, exported, elsewhere, free] = await Promise.all([
    filesIn(folder),
    filesIn(run),
    filesIn(join(root, FILE_TYPES.csv.folder)),
    existing(outside),
    freeBytes(root),
  ]);
  const namesOf = (files: StoredFile[]): string[] => files.map(({ path }) => host.nameOf(path));
  return {
    recordings: namesOf([...own.filter(isRecording), ...elsewhere].sort((a, b) => b.changed - a.changed)),
    days: namesOf(days.filter(isRecording).sort((a, b) => b.path.localeCompare(a.path))),
    bytes: { recordings: sizeOf(own), days: sizeOf(days), exports: sizeOf(exported) },
    freeBytes: Number.isFinite(free) ? free : null,
  };
}
