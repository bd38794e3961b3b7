import type { z } from 'zod';
import type { Path } from '../shared/firmware/definition';
import { errorText, message, type Message } from '../shared/message';
import { fileFailure } from './file-errors';
import { fileStamp } from './installation';
import { storageOf, type Storage } from './storage';
import { readStored, type Reading } from './stored/reading';

const SAVE_DELAY_MS = 300;
const RETRY_MS = { first: 1000, longest: 60_000 };
/** A copy of every small change would double the wear of an SD card. */
const COPY_INTERVAL_MS = 240_000;
const MAX_FAULTS_NAMED = 3;

type FileReading<T> = Reading<T> & { isUnreadable?: true };

interface Keeping<T> {
  /** False for a file whose loss does no harm. */
  hasCopy?: boolean;
  /** The part whose changes go into the copy at once. The default is all of it. */
  essence?(value: T): unknown;
  /** Values, by key, that take the place of a required one that neither the file nor its copy has. */
  lastResorts?: Record<string, unknown>;
}

/**
 * A JSON file of the data folder. It is read once, and written atomically a moment after a change.
 * What cannot be read comes from its last good copy, and a save that fails is tried again.
 */
export class StoredFile<T> {
  value: T;
  /** Set if the file could not be used as it was. */
  readonly problem?: Message;
  /** Set while the last try to save has failed. */
  saveProblem?: Message;
  /** Called when saving begins to fail, and not again until a save has succeeded. */
  onSaveError?: (reason: Message) => void;
  /** Where something could not be read, and the copy had nothing in its place. */
  protected readonly losses: Path[] = [];
  private readonly storage: Storage;
  private readonly copyFile: string;
  private readonly isNewer: boolean = false;
  private isUnsaved = false;
  private copied = { essence: '', at: -Infinity, isCurrent: true };
  /** Set until the damaged file has been kept under another name. Nothing may replace it before. */
  private keepDamaged?: () => void;
  private retryMs = RETRY_MS.first;
  /** Set while a save waits for its time. */
  private cancelSave?: () => void;
  private saving: Promise<void> = Promise.resolve();

  constructor(
    private readonly file: string,
    private readonly schema: z.ZodType<T>,
    damaged: Message['key'],
    private readonly delayMs = SAVE_DELAY_MS,
    private readonly keeping: Keeping<T> = {},
  ) {
    this.storage = storageOf(file);
    this.copyFile = file.replace(/\.json$/, '.last-good.json');
    const defaults = schema.parse({ version: 1 });
    const copy = this.readCopy();
    const reading = this.read(file, copy);
    this.value = reading?.value ?? copy ?? defaults;
    this.losses = reading?.losses ?? [];
    if (copy !== undefined) this.copied.essence = this.essenceOf(copy);
    if (reading?.isNewer) {
      this.isNewer = true;
      this.problem = message('stored.newer', { file });
    } else if (!reading) {
      if (copy !== undefined) this.problem = message('stored.missing', { file, copy: this.copyFile });
    } else if (reading.faults.length > 0) {
      const isAllLost = copy === undefined && JSON.stringify(this.value) === JSON.stringify(defaults);
      const fallback = copy === undefined ? 'stored.leftOut' : 'stored.fromCopy';
      this.problem = this.setAside(reading, isAllLost ? damaged : fallback);
    } else if (keeping.hasCopy !== false && this.essenceOf(this.value) !== this.copied.essence) {
      this.copied.isCurrent = false;
      this.saveAfter(delayMs);
    }
    if (this.problem && !this.isNewer) this.update({});
  }

  update(changes: Partial<T>): void {
    this.value = { ...this.value, ...changes };
    this.isUnsaved = true;
    this.saveAfter(this.delayMs);
  }

  /** Writes what is waiting, also after a failure. It never throws: `saveProblem` tells how it went. */
  save(): Promise<void> {
    this.cancelSave?.();
    this.cancelSave = undefined;
    return (this.saving = this.saving.then(() => this.write()));
  }

  /** The last save before quitting. It brings the copy up to date, and leaves no retry behind. */
  async close(): Promise<void> {
    this.copied.at = -Infinity;
    await this.save();
    this.cancelSave?.();
    this.cancelSave = undefined;
  }

  /** The value as it goes into the file. */
  protected stored(): T {
    return this.value;
  }

  private saveAfter(ms: number): void {
    this.cancelSave ??= this.storage.clock.after(ms, () => void this.save());
  }

  private async write(): Promise<void> {
    if (!this.isUnsaved && this.copied.isCurrent) return;
    if (this.isNewer) return this.fail(message('stored.newer', { file: this.file }));
    const value = this.stored();
    const text = `${JSON.stringify(value, null, 2)}\n`;
    const essence = this.essenceOf(value);
    if (this.isUnsaved && !(await this.writeFile(text))) return;
    const { clock, disk } = this.storage;
    if (this.copied.isCurrent) return;
    if (essence === this.copied.essence && clock.now() - this.copied.at < COPY_INTERVAL_MS) return;
    try {
      await disk.replace(this.copyFile, text);
      this.copied = { essence, at: clock.now(), isCurrent: true };
    } catch {
      // The file itself is saved, and the next save tries the copy again.
    }
  }

  private async writeFile(text: string): Promise<boolean> {
    this.isUnsaved = false;
    try {
      this.keepDamaged?.();
      await this.storage.disk.replace(this.file, text);
    } catch (error) {
      this.isUnsaved = true;
      this.saveAfter(this.retryMs);
      this.retryMs = Math.min(RETRY_MS.longest, 2 * this.retryMs);
      this.fail(fileFailure(error, this.file).reason);
      return false;
    }
    this.saveProblem = undefined;
    this.retryMs = RETRY_MS.first;
    this.copied.isCurrent = this.keeping.hasCopy === false;
    return true;
  }

  private fail(reason: Message): void {
    const isFirst = !this.saveProblem;
    this.saveProblem = reason;
    if (isFirst) this.onSaveError?.(reason);
  }

  private essenceOf(value: T): string {
    return JSON.stringify(this.keeping.essence ? this.keeping.essence(value) : value);
  }

  /** Undefined if there is no such file. */
  private read(file: string, copy?: T): FileReading<T> | undefined {
    try {
      return readStored(this.storage.disk.read(file), this.schema, copy, this.keeping.lastResorts);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
      return { faults: [errorText(error)], losses: [], isNewer: false, isUnreadable: true };
    }
  }

  private readCopy(): T | undefined {
    const reading = this.keeping.hasCopy === false ? undefined : this.read(this.copyFile);
    return reading?.faults.length === 0 && !reading.isNewer ? reading.value : undefined;
  }

  /**
   * Keeps the damaged file under another name. A readable one is copied and not moved, so that a kill or
   * a full disk now loses nothing.
   */
  private setAside({ faults, isUnreadable }: FileReading<T>, key: Message['key']): Message {
    const file = this.file.replace(/\.json$/, `.damaged-${fileStamp()}.json`);
    const detail = [...faults.slice(0, MAX_FAULTS_NAMED), ...(faults[MAX_FAULTS_NAMED] ? ['…'] : [])].join(
      '; ',
    );
    this.keepDamaged = () => {
      try {
        this.storage.disk[isUnreadable ? 'renameNow' : 'copyNow'](this.file, file);
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw error;
      }
      this.keepDamaged = undefined;
    };
    try {
      this.keepDamaged();
    } catch {
      // The first save tries again, and reports the cause.
    }
    return message(key, { original: this.file, file, detail });
  }
}
