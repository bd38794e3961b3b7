import { lstat, mkdir, readdir } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { FILE_TYPES, type FileKind } from '../../shared/api';
import { Failure } from '../../shared/message';
import { onFile } from '../file-errors';
import type { Host } from './host';

export async function folderFor(dataFolder: string, kind: FileKind): Promise<string> {
  const folder = join(dataFolder, FILE_TYPES[kind].folder);
  await onFile(folder, () => mkdir(folder, { recursive: true }));
  return folder;
}

export async function listFiles(dataFolder: string, kind: FileKind): Promise<string[]> {
  const entries = await readdir(await folderFor(dataFolder, kind), { withFileTypes: true });
  const fitting = entries.filter(
    (entry) => entry.isFile() && entry.name.endsWith(`.${FILE_TYPES[kind].extension}`),
  );
  return fitting.map(({ name }) => name).sort((a, b) => b.localeCompare(a));
}

/** Takes plain file names only, and no links, so nothing outside the data folder can be reached. */
export function dataFolderHost(dataFolder: string): Host {
  return {
    kind: 'browser',
    nameOf: basename,
    async resolve(kind, name) {
      const { extension } = FILE_TYPES[kind];
      const refusal = new Failure('file.outsideData', { file: name.slice(0, 80), extension });
      if (!/^[^./\\:\p{Cc}][^/\\:\p{Cc}]{0,150}$/u.test(name) || !name.endsWith(`.${extension}`))
        throw refusal;
      const path = join(await folderFor(dataFolder, kind), name);
      const existing = await lstat(path).catch(() => undefined);
      if (existing && !existing.isFile()) throw refusal;
      return path;
    },
  };
}
