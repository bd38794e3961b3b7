import { realpath, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { FILE_TYPES, type Download, type FileKind } from '../../shared/api';
import { CONTINUOUS_RUN } from '../../shared/traces';
import { continuousRunIn, dataFolderHost, listFiles, namesIn } from './data-folder';

/** An onlooker gets the measurements, which it can see anyway. */
const FOR_VIEWING: FileKind[] = ['recording', 'csv', 'png'];

export const downloadKinds = (isViewOnly: boolean): FileKind[] =>
  isViewOnly ? FOR_VIEWING : (Object.keys(FILE_TYPES) as FileKind[]);

/** Undefined unless it is an ordinary file in its kind's folder, with no link on the way there. */
export async function findDownload(
  dataFolder: string,
  kind: FileKind,
  name: string,
): Promise<(Download & { path: string }) | undefined> {
  try {
    const path = await dataFolderHost(dataFolder).resolve(kind, name, 'read');
    const [real, root, entry] = await Promise.all([realpath(path), realpath(dataFolder), stat(path)]);
    const isInside = real === join(root, FILE_TYPES[kind].folder, name);
    return isInside && entry.isFile()
      ? { kind, name, path, bytes: entry.size, changed: entry.mtimeMs }
      : undefined;
  } catch {
    return undefined;
  }
}

/** Newest first. */
export async function listDownloads(dataFolder: string, isViewOnly: boolean): Promise<Download[]> {
  const days = await namesIn(continuousRunIn(dataFolder), 'recording').catch(() => []);
  const downloads: Download[] = [];
  for (const kind of downloadKinds(isViewOnly)) {
    const names = await listFiles(dataFolder, kind);
    if (kind === 'recording') names.push(...days.map((day) => `${CONTINUOUS_RUN}/${day}`));
    for (const name of names) {
      const found = await findDownload(dataFolder, kind, name);
      if (found) downloads.push({ kind, name, bytes: found.bytes, changed: found.changed });
    }
  }
  return downloads.sort((a, b) => b.changed - a.changed);
}
