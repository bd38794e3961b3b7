import { lstat, readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { onFile } from '../../file-errors';
import { fileStamp } from '../../installation';
import { freeFile } from '../../recording/write/disk';
import type { FileSeries } from '../../recording/write/recorder';
import type { RecordingThread } from '../../recording/worker-client';
import { pastLimits, type Limits, type OwnFile, type PastFile } from './retention';

const NAME = /^\d{4}-\d\d-\d\d_\d\d-\d\d-\d\d(_\d+)?\.sqlite$/;

const dayOf = (stamp: string): number => Date.parse(stamp.slice(0, 10)) / 864e5;

/** A folder that is gone holds nothing to tidy. The recording itself reports the loss. */
const namesIn = (folder: string): Promise<string[]> =>
  readdir(folder).catch((error: NodeJS.ErrnoException) =>
    error.code === 'ENOENT' || error.code === 'ENOTDIR' ? [] : Promise.reject(error),
  );

/** The folder of continuous recording: it names new files, knows its own, and deletes those past the limits. */
export class Archive implements FileSeries {
  /** As of the last look. */
  files: OwnFile[] = [];
  private lastNumber = 0;
  /** So that a file is opened again only if it has changed. */
  private marks = new Map<string, { version: string; number?: number }>();

  constructor(
    readonly folder: string,
    private readonly thread: () => RecordingThread,
    private readonly isOpen: (file: string) => boolean,
    private readonly now: () => number,
  ) {}

  fileAt(time: number, promised?: ReadonlySet<string>): string {
    return freeFile(join(this.folder, fileStamp(new Date(time))), promised);
  }

  /** The next local midnight. */
  endOf(time: number): number {
    return new Date(time).setHours(24, 0, 0, 0);
  }

  /**
   * Higher than that of every file here, so a wrong clock cannot upset the order. It is also at least the
   * time, which puts the file behind those that are away just now, or that come from another folder later.
   */
  nextNumber(): number {
    this.lastNumber = Math.max(this.lastNumber + 1, Math.floor(this.now()));
    return this.lastNumber;
  }

  /** What these limits would delete as of the last look, once today's file is open. */
  wouldDelete(limits: Limits): PastFile[] {
    const coming = { file: '', number: this.lastNumber, day: this.today, bytes: 0, isOpen: true };
    const isRecording = this.files.some(({ isOpen }) => isOpen);
    return pastLimits(isRecording ? this.files : [...this.files, coming], limits, this.today);
  }

  /** Goes by the last look. A file that cannot be deleted does not hold up the others. It throws for the first of them. */
  async deletePast(limits: Limits, onDeleted: (past: PastFile) => void): Promise<void> {
    const failures: unknown[] = [];
    for (const past of pastLimits(this.files, limits, this.today)) {
      try {
        await this.thread().call('removeRecording', past.file);
        this.files = this.files.filter(({ file }) => file !== past.file);
        onDeleted(past);
      } catch (error) {
        failures.push(error);
      }
    }
    if (failures.length > 0) throw failures[0];
  }

  private get today(): number {
    return dayOf(fileStamp(new Date(this.now())));
  }

  async look(): Promise<void> {
    const { folder } = this;
    const names = new Set(await onFile(folder, () => namesIn(folder)));
    const fitting = [...names].filter((name) => NAME.test(name));
    const found = await Promise.all(fitting.map((name) => this.inspect(name, names.has(`${name}-wal`))));
    this.files = found.filter((own) => own !== undefined);
    this.marks = new Map([...this.marks].filter(([name]) => names.has(name)));
    for (const { number } of this.files) this.lastNumber = Math.max(this.lastNumber, number);
  }

  private async inspect(name: string, hasLog: boolean): Promise<OwnFile | undefined> {
    const file = join(this.folder, name);
    const isOpen = this.isOpen(file);
    const stats = await lstat(file).catch(() => undefined);
    if (!stats?.isFile()) return undefined;
    const log = hasLog ? await lstat(`${file}-wal`).catch(() => undefined) : undefined;
    const found = { file, day: dayOf(name), bytes: stats.size + (log?.size ?? 0), isOpen };
    // A reader would keep it from being sealed.
    if (isOpen) return { ...found, number: this.lastNumber };
    const version = `${stats.ino} ${stats.size} ${stats.mtimeMs}`;
    if (this.marks.get(name)?.version !== version) {
      const number = await this.thread().call('readSeriesMark', file);
      this.marks.set(name, { version, number });
      // It is sound with its log beside it too, so a failure here loses nothing.
      if (number !== undefined && hasLog)
        await this.thread()
          .call('sealAfterCrash', file)
          .catch(() => undefined);
    }
    const { number } = this.marks.get(name)!;
    return number === undefined ? undefined : { ...found, number };
  }
}
