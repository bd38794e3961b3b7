import { lstat, readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { message, reasonOf, type Message } from '../../../shared/message';
import { wallNow, type Clock } from '../../clock';
import { onFile } from '../../file-errors';
import { fileStamp } from '../../installation';
import { freeFile } from '../write/disk';
import type { FileSeries } from '../write/recorder';
import { RecordingThread } from '../worker-client';
import type { LastingRecording } from './lasting-recording';
import { pastLimits, type Limits, type OwnFile, type PastFile } from './retention';

const NAME = /^\d{4}-\d\d-\d\d_\d\d-\d\d-\d\d(_\d+)?\.sqlite$/;
/** A file ends early at this share of the size limit, because only a finished one can be deleted. */
const LARGEST_SHARE = 0.25;

interface Owner {
  /** The recording that writes into the folder. Without one, nothing is deleted. */
  recording(): LastingRecording | undefined;
  limits(): Limits;
  mayDelete(): boolean;
  onDeleted(past: PastFile, limits: Limits): void;
  warn(text: Message): void;
}

/** The thread holds megabytes and is needed about once a day, so it ends after this long without work. */
const THREAD_IDLE_MS = 10_000;

const dayOf = (stamp: string): number => Date.parse(stamp.slice(0, 10)) / 864e5;

/** A folder that is gone holds nothing to tidy. The recording itself reports the loss. */
const namesIn = (folder: string): Promise<string[]> =>
  readdir(folder).catch((error: NodeJS.ErrnoException) =>
    error.code === 'ENOENT' || error.code === 'ENOTDIR' ? [] : Promise.reject(error),
  );

/** The folder of continuous recording: it names new files, knows its own, and deletes those past the limits. */
export class Archive implements FileSeries {
  /** The archive's own files, as they were when the folder was last read. */
  files: OwnFile[] = [];
  private lastNumber = 0;
  /** Each file's running number is remembered, so that the file is opened again only if it has changed. */
  private numbers = new Map<string, { version: string; number?: number }>();
  private startedThread?: RecordingThread;
  private idleTimer?: NodeJS.Timeout;
  private lastJob: Promise<unknown> = Promise.resolve();
  private hasTidyFailed = false;

  constructor(
    readonly folder: string,
    readonly clock: Clock,
    private readonly owner: Owner,
  ) {}

  fileAt(time: number, reserved?: ReadonlySet<string>): string {
    return freeFile(join(this.folder, fileStamp(new Date(time))), reserved);
  }

  /** The next local midnight. */
  endOf(time: number): number {
    return new Date(time).setHours(24, 0, 0, 0);
  }

  /**
   * A new file's number is higher than every other here, so a wrong clock cannot upset the order. It is also
   * at least the time in ms, so it stays the newest if files are later moved in from another folder.
   */
  nextNumber(): number {
    this.lastNumber = Math.max(this.lastNumber + 1, Math.floor(wallNow(this.clock)));
    return this.lastNumber;
  }

  isTooLarge(openFile: string): boolean {
    const bytes = this.files.find(({ file }) => file === openFile)?.bytes ?? 0;
    return bytes > LARGEST_SHARE * (this.owner.limits().keepGb ?? Infinity) * 1e9;
  }

  /** What these limits would delete, once today's file is open. */
  wouldDelete(limits: Limits): Promise<PastFile[]> {
    return this.inTurn(async () => {
      await this.look().finally(() => this.stopIdleThread());
      const coming = { file: '', number: this.lastNumber, day: this.today, bytes: 0, isOpen: true };
      const isRecording = this.files.some(({ isOpen }) => isOpen);
      return pastLimits(isRecording ? this.files : [...this.files, coming], limits, this.today);
    });
  }

  /** Seals the files that a crash has left open, and deletes those past the limits. It never throws. */
  tidy(): Promise<void> {
    const { owner } = this;
    return this.inTurn(async () => {
      if (!owner.recording()) return;
      try {
        await this.look();
        if (owner.mayDelete()) await this.deletePast(owner.limits());
        this.hasTidyFailed = false;
      } catch (error) {
        if (!this.hasTidyFailed && !owner.recording()?.problem)
          owner.warn(message('continuous.untidy', { cause: reasonOf(error) }));
        this.hasTidyFailed = true;
      }
    });
  }

  /** Resolves once no work on the folder is left, and ends the thread. */
  rest(): Promise<void> {
    return this.inTurn(() => this.stopThread());
  }

  private get thread(): RecordingThread {
    clearTimeout(this.idleTimer);
    this.idleTimer = setTimeout(() => void this.rest(), THREAD_IDLE_MS).unref();
    return (this.startedThread ??= new RecordingThread());
  }

  private async stopIdleThread(): Promise<void> {
    if (!this.owner.recording()) await this.stopThread();
  }

  private async stopThread(): Promise<void> {
    clearTimeout(this.idleTimer);
    await this.startedThread?.stop();
    this.startedThread = undefined;
  }

  /** The folder is worked on by one job at a time. */
  private inTurn<T>(job: () => Promise<T>): Promise<T> {
    const result = this.lastJob.then(job);
    this.lastJob = result.catch(() => undefined);
    return result;
  }

  /** A file that cannot be deleted does not hold up the others. It throws for the first of them. */
  private async deletePast(limits: Limits): Promise<void> {
    const failures: unknown[] = [];
    for (const past of pastLimits(this.files, limits, this.today)) {
      try {
        await this.thread.call('removeRecording', past.file);
        this.files = this.files.filter(({ file }) => file !== past.file);
        this.owner.onDeleted(past, limits);
      } catch (error) {
        failures.push(error);
      }
    }
    if (failures.length > 0) throw failures[0];
  }

  private get today(): number {
    return dayOf(fileStamp(new Date(wallNow(this.clock))));
  }

  private async look(): Promise<void> {
    const { folder } = this;
    const names = new Set(await onFile(folder, () => namesIn(folder)));
    const fitting = [...names].filter((name) => NAME.test(name));
    const found = await Promise.all(fitting.map((name) => this.inspect(name, names.has(`${name}-wal`))));
    this.files = found.filter((own) => own !== undefined);
    this.numbers = new Map([...this.numbers].filter(([name]) => names.has(name)));
    for (const { number } of this.files) this.lastNumber = Math.max(this.lastNumber, number);
  }

  private async inspect(name: string, hasLog: boolean): Promise<OwnFile | undefined> {
    const file = join(this.folder, name);
    const isOpen = this.owner.recording()?.isWriting(file) ?? false;
    const stats = await lstat(file).catch(() => undefined);
    if (!stats?.isFile()) return undefined;
    const log = hasLog ? await lstat(`${file}-wal`).catch(() => undefined) : undefined;
    const found = { file, day: dayOf(name), bytes: stats.size + (log?.size ?? 0), isOpen };
    // The file that is being written is not opened: a reader would keep it from being sealed.
    if (isOpen) return { ...found, number: this.lastNumber };
    const version = `${stats.ino} ${stats.size} ${stats.mtimeMs}`;
    if (this.numbers.get(name)?.version !== version) {
      const number = await this.thread.call('readSeriesMark', file);
      this.numbers.set(name, { version, number });
      // A crash has left the log. The file can be read with it too, so a failure to seal loses nothing.
      if (number !== undefined && hasLog)
        await this.thread.call('sealAfterCrash', file).catch(() => undefined);
    }
    const { number } = this.numbers.get(name)!;
    return number === undefined ? undefined : { ...found, number };
  }
}
