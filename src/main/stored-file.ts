import { mkdirSync, readFileSync, renameSync } from 'node:fs';
import { dirname } from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import { z } from 'zod';
import { errorText, message, type Message } from '../shared/message';
import { fileFailure } from './file-errors';
import { fileStamp } from './installation';

const SAVE_DELAY_MS = 300;

/** A JSON file of the data folder. It is read once, and written atomically a moment after a change. */
export class StoredFile<T> {
  value: T;
  /** Set if the file could not be used. */
  readonly problem?: Message;
  onSaveError?: (reason: Message) => void;
  private timer?: NodeJS.Timeout;
  private saving: Promise<void> = Promise.resolve();

  constructor(
    private readonly file: string,
    schema: z.ZodType<T>,
    damaged: Message['key'],
    private readonly delayMs = SAVE_DELAY_MS,
  ) {
    this.value = schema.parse({ version: 1 });
    try {
      this.value = schema.parse(JSON.parse(readFileSync(file, 'utf8').replace(/^\ufeff/, '')));
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ENOENT') this.problem = this.setAside(error, damaged);
    }
  }

  update(changes: Partial<T>): void {
    this.value = { ...this.value, ...changes };
    this.timer ??= setTimeout(() => void this.save(), this.delayMs);
  }

  /** Writes what is waiting. */
  save(): Promise<void> {
    if (this.timer === undefined) return this.saving;
    clearTimeout(this.timer);
    this.timer = undefined;
    return (this.saving = this.saving
      .then(() => {
        mkdirSync(dirname(this.file), { recursive: true });
        // For its owner only: the settings can hold a password.
        return writeFileAtomic(this.file, `${JSON.stringify(this.value, null, 2)}\n`, { mode: 0o600 });
      })
      .catch((error: unknown) => this.onSaveError?.(fileFailure(error, this.file).reason)));
  }

  private setAside(error: unknown, damaged: Message['key']): Message {
    const file = this.file.replace(/\.json$/, `.damaged-${fileStamp()}.json`);
    const detail = error instanceof z.ZodError ? error.issues[0]!.path.join('.') : errorText(error);
    try {
      renameSync(this.file, file);
      return message(damaged, { file, detail });
    } catch (renameError) {
      return fileFailure(renameError, this.file).reason;
    }
  }
}
