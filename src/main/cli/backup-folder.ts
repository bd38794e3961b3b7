import { mkdir, open, readdir, rename, rm, rmdir, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { Failure } from '../../shared/message';
import { fileFailure, onFile } from '../file-errors';
import { freeBytes } from '../free-space';
import { RecordingThread } from '../recording/worker-client';
import { backUpFile, type Copying } from './backup-file';
import { listForBackup, type Item } from './backup-list';

/**
 * Copies gather in this folder first, so that a killed backup does not look complete.
 * It lies inside the target, because files cannot be renamed from one disk to another.
 */
const INCOMPLETE = 'incomplete-backup';
/** The target may share its disk with a running recording, which must not run out of room. */
const RESERVE_BYTES = 20e6;

export interface Copied {
  recordings: number;
  others: number;
  bytes: number;
}

type Caller = Omit<Copying, 'thread'>;

async function requireEmpty(folder: string): Promise<void> {
  const stats = await stat(folder).catch(() => undefined);
  if (!stats) return;
  const names = stats.isDirectory() ? await onFile(folder, () => readdir(folder)) : undefined;
  // An empty Linux disk still has lost+found at its top.
  if (!names?.every((name) => name === 'lost+found')) throw new Failure('backup.taken', { folder });
}

async function requireRoom(folder: string, items: Item[]): Promise<void> {
  const needed = items.reduce((sum, { stats }) => sum + stats.size, RESERVE_BYTES);
  const free = await freeBytes(folder);
  if (free < needed)
    throw new Failure('backup.noRoom', {
      folder,
      needed: Math.ceil(needed / 1e6),
      free: Math.floor(free / 1e6),
    });
}

/** Puts a folder's list of names on the disk. Windows cannot do that, and does not need it. */
async function syncFolder(folder: string): Promise<void> {
  const handle = await open(folder, 'r').catch(() => undefined);
  await handle?.sync().catch(() => undefined);
  await handle?.close();
}

async function copyItems(items: Item[], source: string, target: string, caller: Caller): Promise<Copied> {
  const copied = { recordings: 0, others: 0, bytes: 0 };
  const thread = new RecordingThread();
  try {
    for (const item of items) {
      const { path, stats, isRecording } = item;
      const copy = join(target, path);
      if (stats.isDirectory()) {
        await onFile(copy, () => mkdir(copy, { mode: stats.mode | 0o700 }));
        continue;
      }
      const bytes = await backUpFile(join(source, path), copy, item, { ...caller, thread });
      caller.signal.throwIfAborted();
      if (bytes === undefined) continue;
      copied[isRecording ? 'recordings' : 'others']++;
      copied.bytes += bytes;
    }
  } finally {
    await thread.stop();
  }
  for (const { path, stats } of items) if (stats.isDirectory()) await syncFolder(join(target, path));
  return copied;
}

/** Copies a data folder, which may be in use, into a new or empty folder. If it throws, it leaves no file there. */
export async function backUp(source: string, target: string, caller: Caller): Promise<Copied> {
  const items = await listForBackup(source, target);
  if (!items.some(({ stats }) => stats.isFile())) throw new Failure('backup.nothing', { source });
  await requireEmpty(target);
  const mode = (await stat(source)).mode | 0o700;
  await onFile(target, () => mkdir(dirname(target), { recursive: true }));
  const isNew = (await onFile(target, () => mkdir(target, { recursive: true, mode }))) !== undefined;
  const incomplete = join(target, INCOMPLETE);
  const written: string[] = [];
  try {
    await requireRoom(target, items);
    // If two backups run into the same target, this mkdir stops the second.
    await mkdir(incomplete, { mode: 0o700 });
    written.push(incomplete);
    const copied = await copyItems(items, source, incomplete, caller);
    for (const name of await readdir(incomplete)) {
      await rename(join(incomplete, name), join(target, name));
      written.unshift(join(target, name));
    }
    await rmdir(incomplete);
    await syncFolder(target);
    return copied;
  } catch (error) {
    try {
      // The folder that marks the backup as incomplete is removed last.
      for (const path of written) await rm(path, { recursive: true, force: true });
      if (isNew) await rmdir(target);
    } catch {
      // The first failure is the one to report.
    }
    throw fileFailure(error, target);
  }
}
