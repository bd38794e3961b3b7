import { existsSync } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { AppState, Notice } from '../../shared/api';
import { boardName, uniqueName } from '../../shared/board';
import { Failure, message, reasonOf, type Message } from '../../shared/message';
import { wallNow } from '../clock';
import { onFile } from '../file-errors';
import { fileStamp } from '../installation';
import type { SettingsFile } from '../profiles/settings';
import type { ExportJob } from '../recording/export';
import { Recorder } from '../recording/recorder';
import { RecordingThread } from '../recording/worker-client';
import type { BoardFeed } from './board-feed';
import { folderFor } from './data-folder';

interface Surroundings {
  dataFolder: string;
  settings: SettingsFile;
  feeds: Map<string, BoardFeed>;
  notify(severity: Notice['severity'], text: Message, recording?: string): void;
}

/** The running recording, the one that is open for viewing, and the running export. */
export class Recordings {
  recorder?: Recorder;
  exportFraction: number | null = null;
  /** Without a choice, every board is recorded, also those that connect later. */
  private chosen?: string[];
  private isStarting = false;
  private readThread?: RecordingThread;
  private exportThread?: RecordingThread;
  private exporting?: Promise<unknown>;

  constructor(private readonly around: Surroundings) {}

  get reader(): RecordingThread {
    return (this.readThread ??= new RecordingThread());
  }

  get state(): AppState['recording'] {
    if (!this.recorder) return null;
    const { file, since, samples } = this.recorder;
    return { file, since, samples, boards: this.chosen ?? [...this.around.feeds.keys()] };
  }

  /** A `file` that exists is replaced: the user has been asked. */
  async start(boards?: string[], file?: string): Promise<void> {
    const { settings, feeds, notify } = this.around;
    if (this.recorder || this.isStarting) throw new Failure('recording.running');
    const hasBoard = [...feeds.values()].some(
      ({ id, board }) => (boards?.includes(id) ?? true) && ['live', 'lost'].includes(board.status.state),
    );
    if (!hasBoard) throw new Failure('recording.noBoard');
    this.isStarting = true;
    try {
      await this.readThread?.call('closeReader');
      const recorder = await Recorder.start(file ?? (await this.freshName()), file !== undefined);
      recorder.onFailure = (reason) => {
        this.forget();
        notify('error', reason, recorder.file);
      };
      [this.recorder, this.chosen] = [recorder, boards];
      for (const feed of feeds.values()) this.include(feed);
      settings.addRecent('recentRecordings', recorder.file);
      settings.update({ unfinishedRecording: recorder.file });
      await settings.save();
    } finally {
      this.isStarting = false;
    }
  }

  /** Deals with a recording that the last run left open. */
  async pickUp(): Promise<void> {
    const { settings, notify } = this.around;
    const file = settings.value.unfinishedRecording;
    if (!file) return;
    settings.update({ unfinishedRecording: undefined });
    try {
      await this.reader.call('sealAfterCrash', file);
      notify('warning', message('recording.unfinished', { file }), file);
    } catch (error) {
      notify('warning', reasonOf(error));
    }
  }

  include({ id, board }: BoardFeed): void {
    if (this.chosen?.includes(id) ?? true) this.recorder?.watch(board, id);
  }

  async stop(): Promise<string | null> {
    const { recorder } = this;
    if (!recorder) return null;
    this.forget();
    await this.readThread?.call('closeReader');
    await recorder.stop();
    return recorder.file;
  }

  requireNotRecording(file: string): void {
    if (file === this.recorder?.file) throw new Failure('export.ontoRecording');
  }

  /** Without a recording, the live history is exported by way of a temporary one. */
  async export(job: Omit<ExportJob, 'recording' | 'overwrite'>, recording?: string): Promise<number | null> {
    if (this.exportThread) throw new Failure('export.running');
    const thread = (this.exportThread = new RecordingThread());
    thread.onProgress = (fraction) => (this.exportFraction = fraction);
    thread.onProblem = (cause) => this.around.notify('warning', message('run.leftOut', { cause }));
    this.exportFraction = 0;
    const run = (source: string): Promise<number | null> =>
      thread.call('exportCsv', { ...job, recording: source, overwrite: true });
    const exporting = recording ? run(recording) : this.withHistory(thread, run);
    this.exporting = exporting.catch(() => undefined);
    try {
      return await exporting;
    } finally {
      this.exportThread = undefined;
      this.exportFraction = null;
      await thread.stop();
    }
  }

  async cancelExport(): Promise<void> {
    await this.exportThread?.call('cancelExport').catch(() => undefined);
    await this.exporting;
  }

  async close(): Promise<void> {
    await Promise.all([this.stop(), this.cancelExport()]);
    await this.readThread?.stop();
  }

  private forget(): void {
    this.recorder = undefined;
    this.around.settings.update({ unfinishedRecording: undefined });
  }

  private async freshName(): Promise<string> {
    const stem = join(await folderFor(this.around.dataFolder, 'recording'), fileStamp());
    let file = `${stem}.sqlite`;
    for (let number = 2; existsSync(file); number++) file = `${stem}_${number}.sqlite`;
    return file;
  }

  private async withHistory<T>(thread: RecordingThread, use: (file: string) => Promise<T>): Promise<T> {
    const feeds = [...this.around.feeds.values()].filter(({ history }) => history?.length);
    if (feeds.length === 0) throw new Failure('export.nothing');
    const parent = await folderFor(this.around.dataFolder, 'csv');
    const folder = await onFile(parent, () => mkdtemp(join(parent, '.history-')));
    const file = join(folder, 'history.sqlite');
    try {
      await thread.call('create', file, Math.min(...feeds.map(({ history }) => history!.timeAt(0))), false);
      const names: string[] = [];
      for (const feed of feeds) {
        const { view, history: rows } = feed.snapshot();
        const id = names.push(uniqueName(boardName(view), names));
        // Without steps, every channel gets a column of its own that can be missing, as it can in the history.
        const channels = view.channels.map((channel) => ({
          ...channel,
          step: undefined,
          follows: undefined,
        }));
        const head = { id, board: names[id - 1]!, address: view.address, profile: view.profile!, channels };
        await thread.call('append', [
          { type: 'stream', head },
          { type: 'samples', stream: id, rows },
        ]);
      }
      await thread.call('finish', wallNow());
      return await use(file);
    } finally {
      await rm(folder, { recursive: true, force: true });
    }
  }
}
