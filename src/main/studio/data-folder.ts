import { lstat, mkdir, readdir } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { FILE_TYPES, type FileKind } from '../../shared/api';
import { Failure } from '../../shared/message';
import { CONTINUOUS_RUN } from '../../shared/traces';
import { onFile } from '../file-errors';
import type { Host } from './host';

export async function folderFor(dataFolder: string, kind: FileKind): Promise<string> {
  const folder = join(dataFolder, FILE_TYPES[kind].folder);
  await onFile(folder, () => mkdir(folder, { recursive: true }));
  return folder;
}

export const continuousRunIn = (dataFolder: string): string =>
  join(dataFolder, FILE_TYPES.recording.folder, CONTINUOUS_RUN);

export async function namesIn(folder: string, kind: FileKind): Promise<string[]> {
  const entries = await readdir(folder, { withFileTypes: true });
  const fitting = entries.filter(
    (entry) => entry.isFile() && entry.name.endsWith(`.${FILE_TYPES[kind].extension}`),
  );
  return fitting.map(({ name }) => name).sort((a, b) => b.localeCompare(a));
}

/** The continuous run comes first among the recordings, once it has a file. */
export async function listFiles(dataFolder: string, kind: FileKind): Promise<string[]> {
  const names = await namesIn(await folderFor(dataFolder, kind), kind);
  if (kind !== 'recording') return names;
  const days = await namesIn(continuousRunIn(dataFolder), kind).catch(() => []);
  return days.length > 0 ? [CONTINUOUS_RUN, ...names] : names;
}

/**
 * Takes plain file names only, and no links, so nothing outside the data folder can be reached.
 * The continuous run and its files can be read, but not written.
 */
export function dataFolderHost(dataFolder: string): Host {
  const run = continuousRunIn(dataFolder);
  const inRun = `${CONTINUOUS_RUN}/`;
  return {
    kind: 'browser',
    nameOf: (path) => (dirname(path) === run ? inRun : '') + basename(path),
    async resolve(kind, name, purpose) {
      const { extension } = FILE_TYPES[kind];
      const refusal = new Failure('file.outsideData', { file: name.slice(0, 80), extension });
      const isOfRun = kind === 'recording' && purpose === 'read' && `${name}/`.startsWith(inRun);
      if (isOfRun && (await lstat(run).catch(() => undefined))?.isSymbolicLink()) throw refusal;
      if (isOfRun && name === CONTINUOUS_RUN) return run;
      const plain = isOfRun ? name.slice(inRun.length) : name;
      if (!/^[^./\\:\p{Cc}][^/\\:\p{Cc}]{0,150}$/u.test(plain) || !name.endsWith(`.${extension}`))
        throw refusal;
      const path = join(await folderFor(dataFolder, kind), name);
      const existing = await lstat(path).catch(() => undefined);
      if (existing && !existing.isFile()) throw refusal;
      return path;
    },
  };
}
