import { copyFileSync, mkdirSync, readFileSync, renameSync } from 'node:fs';
import { appendFile, mkdir, rename, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import { systemClock, type Clock } from './clock';
import { decodeText } from './decode-text';
import { freeBytes } from './free-space';

/** What the stored files and the log need of a file system. Failures carry Node's error codes. */
export interface Disk {
  /** Reads a file in whichever encoding an editor has saved it. */
  read(file: string): string;
  /** Replaces the file whole or not at all, and makes its folder if needed. */
  replace(file: string, text: string): Promise<void>;
  /** Makes the file's folder if needed, and gives the new size in bytes. */
  append(file: string, text: string): Promise<number>;
  rename(from: string, to: string): Promise<void>;
  renameNow(from: string, to: string): void;
  copyNow(from: string, to: string): void;
  freeBytes(folder: string): Promise<number>;
}

/** Where a folder's files are kept, and the clock that times their saving. */
export interface Storage {
  clock: Clock;
  disk: Disk;
}

const systemDisk: Disk = {
  read: (file) => decodeText(readFileSync(file)),
  replace(file, text) {
    mkdirSync(dirname(file), { recursive: true });
    // For its owner only: the settings can hold a password.
    return writeFileAtomic(file, text, { mode: 0o600 });
  },
  async append(file, text) {
    await mkdir(dirname(file), { recursive: true });
    await appendFile(file, text);
    return (await stat(file)).size;
  },
  rename,
  renameNow: renameSync,
  copyNow: copyFileSync,
  freeBytes,
};

/** A disk that has no files, and forgets what it is given. */
export const NO_DISK: Disk = {
  ...systemDisk,
  read(file) {
    throw Object.assign(new Error(file), { code: 'ENOENT' });
  },
  replace: async () => undefined,
  append: async () => 0,
};

export const systemStorage: Storage = { clock: systemClock, disk: systemDisk };

const mounted = new Map<string, Storage>();

/** Every stored file that is opened in this folder from now on is kept there, whoever opens it. */
export const mount = (folder: string, storage: Storage): void => void mounted.set(folder, storage);

export const storageOf = (file: string): Storage => mounted.get(dirname(file)) ?? systemStorage;
