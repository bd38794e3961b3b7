import { once } from 'node:events';
import { fstatSync, write } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { isatty } from 'node:tty';
import { promisify } from 'node:util';
import { Worker } from 'node:worker_threads';
import type { Sink } from './outlet';

const RETRY_MS = 20;
const writeInPool = promisify(write);

const CONSOLE_WRITER = `
const { parentPort, workerData } = require('node:worker_threads');
const stream = new (require('node:tty').WriteStream)(workerData).on('error', () => undefined);
parentPort.on('message', (text) => stream.write(text, (error) => parentPort.postMessage(error?.code)));`;

/** A Windows console shows umlauts only through Node's own stream. That blocks on a pause, so a worker writes. */
function consoleSink(fd: number): Sink {
  let worker: Worker | undefined;
  return async (bytes) => {
    worker ??= new Worker(CONSOLE_WRITER, { eval: true, workerData: fd });
    worker.postMessage(bytes.toString());
    const [code] = (await once(worker, 'message')) as [string?];
    if (code) throw Object.assign(new Error(code), { code });
    return bytes.length;
  };
}

/**
 * Node's own streams block on a terminal and on a slow disk, so this writes from Node's thread pool.
 * Terminals and pipes are made non-blocking, so that a stalled reader does not tie up a thread of the pool.
 */
function descriptorSink(fd: 1 | 2): Sink {
  const stream = (fd === 1 ? process.stdout : process.stderr) as {
    _handle?: { setBlocking?(isBlocking: boolean): void };
  };
  if (process.platform !== 'win32') stream._handle?.setBlocking?.(false);
  return async (bytes) => {
    try {
      return (await writeInPool(fd, bytes)).bytesWritten;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
      return sleep(RETRY_MS, 0);
    }
  };
}

export const sinkFor = (fd: 1 | 2): Sink =>
  process.platform === 'win32' && isatty(fd) ? consoleSink(fd) : descriptorSink(fd);

/** Whether stdout and stderr lead to one terminal, pipe or file. */
export function haveOneReader(): boolean {
  if (isatty(1) && isatty(2) && process.platform === 'win32') return true;
  try {
    const out = fstatSync(1, { bigint: true });
    const err = fstatSync(2, { bigint: true });
    return out.ino !== 0n && out.ino === err.ino && out.dev === err.dev;
  } catch {
    // Some handles can be written but not examined.
    return false;
  }
}
