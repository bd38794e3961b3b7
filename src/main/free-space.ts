import { statfs } from 'node:fs/promises';

/** Infinity where the file system does not tell. */
export async function freeBytes(folder: string): Promise<number> {
  const stats = await statfs(folder).catch(() => undefined);
  return stats?.blocks ? stats.bavail * stats.bsize : Infinity;
}
