import { z } from 'zod';
import { errorText, message, type Message } from '../shared/message';
import { fileFailure } from './file-errors';
import { fileStamp } from './installation';
import { storageOf, type Storage } from './storage';

const SAVE_DELAY_MS = 300;

/** A JSON file of the data folder. It is read once, and written atomically a moment after a change. */
export class StoredFile<T> {
  value: T;
  /** Set if the file could not be used. */
  readonly problem?: Message;
  /** Set while the last try to save has failed. */
  saveProblem?: Message;
  onSaveError?: (reason: Message) => void;
  private readonly storage: Storage;
  /** Set while a change waits to be written. */
  private cancelSave?: () => void;
  private saving: Promise<void> = Promise.resolve();

  constructor(
    private readonly file: string,
    schema: z.ZodType<T>,
    damaged: Message['key'],
    private readonly delayMs = SAVE_DELAY_MS,
  ) {
    this.storage = storageOf(file);
    this.value = schema.parse({ version: 1 });
    try {
      this.value = schema.parse(JSON.parse(this.storage.disk.read(file).replace(/^\ufeff/, '')));
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ENOENT') this.problem = this.setAside(error, damaged);
    }
  }

  update(changes: Partial<T>): void {
    this.value = { ...this.value, ...changes };
    this.cancelSave ??= this.storage.clock.after(this.delayMs, () => void this.save());
  }

  /** Writes what is waiting. */
  save(): Promise<void> {
    if (!this.cancelSave) return this.saving;
    this.cancelSave();
    this.cancelSave = undefined;
    return (this.saving = this.saving
      .then(() => this.storage.disk.replace(this.file, `${JSON.stringify(this.value, null, 2)}\n`))
      .catch((error: unknown) => this.onSaveError?.(fileFailure(error, this.file).reason)));
  }

  private setAside(error: unknown, damaged: Message['key']): Message {
    const file = this.file.replace(/\.json$/, `.damaged-${fileStamp()}.json`);
    const detail = error instanceof z.ZodError ? error.issues[0]!.path.join('.') : errorText(error);
    try {
      this.storage.disk.renameNow(this.file, file);
      return message(damaged, { file, detail });
    } catch (renameError) {
      return fileFailure(renameError, this.file).reason;
    }
  }
}
