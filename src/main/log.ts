import { join } from 'node:path';
import { wallNow } from './clock';
import { storageOf, type Storage } from './storage';

const OLD_FILES = 3;
const RECENT_LINES = 100;
const MAX_WAITING_LINES = 1000;

/** A log that rotates by size. It never blocks, and a disk that fails costs only the lines. */
export class Log {
  readonly file: string;
  readonly recent: string[] = [];
  private readonly storage: Storage;
  private waiting: string[] = [];
  private writing: Promise<void> = Promise.resolve();

  constructor(
    folder: string,
    private readonly maxBytes = 2 ** 20,
  ) {
    this.file = join(folder, 'upio.log');
    this.storage = storageOf(folder);
  }

  write(text: string): void {
    const line = `${new Date(wallNow(this.storage.clock)).toISOString()} ${text.replace(/[\r\n]+/g, ' ')}`;
    if (this.recent.push(line) > RECENT_LINES) this.recent.shift();
    if (this.waiting.length >= MAX_WAITING_LINES || this.waiting.push(line) > 1) return;
    this.writing = this.writing.then(() => this.append()).catch(() => undefined);
  }

  flush(): Promise<void> {
    return this.writing;
  }

  private async append(): Promise<void> {
    const lines = this.waiting;
    this.waiting = [];
    const { disk } = this.storage;
    if ((await disk.append(this.file, `${lines.join('\n')}\n`)) < this.maxBytes) return;
    for (let age = OLD_FILES; age > 0; age--) {
      await disk
        .rename(age === 1 ? this.file : `${this.file}.${age - 1}`, `${this.file}.${age}`)
        .catch(() => undefined);
    }
  }
}
