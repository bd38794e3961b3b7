import { createReadStream, type Stats } from 'node:fs';
import { open, rm, stat, writeFile } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { Failure, message, reasonOf, type Message } from '../../shared/message';
import { fileFailure, onFile } from '../file-errors';
import type { RecordingThread } from '../recording/worker-client';
import { isGone, type Item } from './backup-list';

const UNREADABLE_REASONS = [
  'recording.damaged',
  'recording.foreign',
  'recording.newer',
  'recording.cutShort',
];
/** A recording that is just being created looks like another program's file until its first commit. */
const CREATION_MS = 2000;

export interface Copying {
  thread: RecordingThread;
  signal: AbortSignal;
  tell(remark: Message): void;
}

async function copyBytes(file: string, copy: string, signal: AbortSignal): Promise<void> {
  const reading = createReadStream(file, { highWaterMark: 2 ** 20 });
  let readError: unknown;
  reading.on('error', (error) => (readError = error));
  try {
    await writeFile(copy, reading, { mode: 0o600, signal });
  } catch (error) {
    throw readError ? fileFailure(readError, file) : fileFailure(error, copy);
  } finally {
    reading.destroy();
  }
}

/** Has SQLite copy a recording, which may be in use. Gives the reason if SQLite cannot read the file as one. */
async function tryCopyWithSqlite(
  file: string,
  copy: string,
  thread: RecordingThread,
): Promise<Message | undefined> {
  try {
    await rm(copy, { force: true });
    await thread.call('copyRecording', file, copy);
    return undefined;
  } catch (error) {
    const reason = reasonOf(error);
    if (UNREADABLE_REASONS.includes(reason.key)) return reason;
    // The worker's error names the original, but only the copy can fill a disk.
    throw reason.key === 'file.diskFull' ? new Failure(reason.key, { file: copy }) : error;
  }
}

async function copyRecording(file: string, copy: string, { thread, signal, tell }: Copying): Promise<void> {
  let cause = await tryCopyWithSqlite(file, copy, thread);
  if (cause && Math.abs(Date.now() - (await stat(file)).mtimeMs) < CREATION_MS) {
    await sleep(CREATION_MS, undefined, { signal });
    cause = await tryCopyWithSqlite(file, copy, thread);
  }
  if (!cause) return;
  // An unreadable recording is copied byte by byte: a newer release or a repair tool may still read it.
  await copyBytes(file, copy, signal);
  for (const suffix of ['-wal', '-journal'])
    if (!(await isGone(file + suffix))) await copyBytes(file + suffix, copy + suffix, signal);
  tell(message('backup.asItIs', { cause }));
}

/** Gives the copy the original's mode and times, and puts it on the disk. Returns its size. */
async function finishCopy(copy: string, { mode, atime, mtime }: Stats): Promise<number> {
  const handle = await open(copy, 'r+');
  try {
    // FAT has no modes, and may refuse them.
    await handle.chmod(mode & 0o777).catch(() => undefined);
    await handle.utimes(atime, mtime).catch(() => undefined);
    await handle.sync();
    return (await handle.stat()).size;
  } finally {
    await handle.close();
  }
}

/** Gives the size of the copy, or undefined if the file was deleted meanwhile. */
export async function backUpFile(
  file: string,
  copy: string,
  { stats, isRecording }: Item,
  copying: Copying,
): Promise<number | undefined> {
  try {
    await (isRecording ? copyRecording(file, copy, copying) : copyBytes(file, copy, copying.signal));
  } catch (error) {
    if (!(await isGone(file))) throw fileFailure(error, file);
    await rm(copy, { force: true });
    copying.tell(message('backup.vanished', { file }));
    return undefined;
  }
  return onFile(copy, () => finishCopy(copy, stats));
}
