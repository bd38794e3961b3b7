import { join } from 'node:path';
import type { AppState, Notice } from '../../shared/api';
import { Failure, message, reasonOf, type Message } from '../../shared/message';
import type { Mark } from '../../shared/traces';
import type { ControlledBoard } from '../outputs/controlled-board';
import { systemClock } from '../clock';
import { fileStamp } from '../installation';
import type { Settings, SettingsFile } from '../profiles/settings';
import { freeFile } from '../recording/write/disk';
import type { ExportJob } from '../recording/export/export';
import type { Recorder } from '../recording/write/recorder';
import { RecordingThread } from '../recording/worker-client';
import type { BoardFeed } from './board-feed';
import { folderFor } from './data-folder';
import { exportHistory } from './history-export';
import { LastingRecording } from './lasting-recording';

type Ongoing = NonNullable<Settings['ongoingRecording']>;

interface Surroundings {
  dataFolder: string;
  settings: SettingsFile;
  feeds: Map<string, BoardFeed>;
  marks(): Mark[];
  notify(severity: Notice['severity'], text: Message, recording?: string): void;
}

/** The running recordings, the one that is open for viewing, and the running export. */
export class Recordings {
  /** Set by its service while it is on. */
  continuous?: LastingRecording;
  exportFraction: number | null = null;
  /** The one that the user has started. */
  private manual?: LastingRecording;
  private manualFile = '';
  private readThread?: RecordingThread;
  private exportThread?: RecordingThread;
  private exporting?: Promise<unknown>;

  constructor(private readonly around: Surroundings) {}

  get reader(): RecordingThread {
    return (this.readThread ??= new RecordingThread());
  }

  get recorder(): Recorder | undefined {
    return this.manual?.recorder;
  }

  get isRecording(): boolean {
    return this.running.length > 0;
  }

  /** Why a recording that should be running is not being written. */
  get problem(): Message | undefined {
    return this.running.find(({ problem }) => problem)?.problem;
  }

  get boards(): ControlledBoard[] {
    return [...this.around.feeds.values()].map(({ board }) => board);
  }

  get state(): AppState['recording'] {
    const { manual, manualFile: file } = this;
    if (!manual || !file) return null;
    const { since, samples, problem } = manual;
    const feeds = [...this.around.feeds.values()].filter(({ board }) => manual.wants(board));
    return { file, since, samples, boards: feeds.map(({ id }) => id), ...(problem && { problem }) };
  }

  /** A `file` that exists is replaced: the user has been asked. */
  async start(boards?: string[], file?: string): Promise<void> {
    const { settings, feeds, dataFolder } = this.around;
    const firstFile = file ?? freeFile(join(await folderFor(dataFolder, 'recording'), fileStamp()));
    await this.readThread?.call('closeReader');
    if (this.manual) throw new Failure('recording.running');
    const chosen = [...feeds.values()].filter(({ id }) => boards?.includes(id) ?? true);
    if (!chosen.some(({ board }) => ['live', 'lost'].includes(board.status.state)))
      throw new Failure('recording.noBoard');
    const manual = this.beginManual({ firstFile, boards: boards && chosen.map(({ board }) => board.id) });
    await manual.start(firstFile, file !== undefined).catch((error: unknown) => {
      if (this.manual === manual) this.manual = undefined;
      throw error;
    });
    await settings.save();
  }

  /** Seals a file that the last run left open, and goes on with a recording that nobody has stopped. */
  async pickUp(): Promise<void> {
    const { settings, notify } = this.around;
    const { unfinishedRecording: file, ongoingRecording: ongoing } = settings.value;
    if (file) settings.update({ unfinishedRecording: undefined });
    if (ongoing) {
      void this.beginManual(ongoing).startPatiently();
      this.manualFile = file ?? ongoing.firstFile;
    }
    if (!file) return;
    try {
      await this.reader.call('sealAfterCrash', file);
      notify('warning', message(ongoing ? 'recording.resumed' : 'recording.unfinished', { file }), file);
    } catch (error) {
      notify('warning', reasonOf(error));
    }
  }

  include({ board }: BoardFeed): void {
    for (const recording of this.running) recording.include(board);
    let { id } = board;
    board.on('change', () => {
      if (id && id !== board.id) for (const recording of this.running) recording.changeId(id, board.id);
      id = board.id;
    });
  }

  mark(mark: Mark): void {
    for (const { recorder } of this.running) recorder?.mark(mark);
  }

  /** The user's stop. After any other end, the recording goes on at the next start. */
  async stop(): Promise<string | null> {
    if (!this.manual) return null;
    const { settings } = this.around;
    const file = this.manualFile;
    settings.update({ ongoingRecording: undefined, unfinishedRecording: undefined });
    await Promise.all([this.endManual(), settings.save()]);
    return file || null;
  }

  requireNotRecording(file: string): void {
    if (this.running.some(({ recorder }) => recorder?.openFiles.has(file)))
      throw new Failure('export.ontoRecording');
  }

  /** Without a recording, the live history is exported. */
  async export(job: Omit<ExportJob, 'recording' | 'overwrite'>, recording?: string): Promise<number | null> {
    if (this.exportThread) throw new Failure('export.running');
    const thread = (this.exportThread = new RecordingThread());
    thread.onProgress = (fraction) => (this.exportFraction = fraction);
    thread.onProblem = (cause) => this.around.notify('warning', message('run.leftOut', { cause }));
    this.exportFraction = 0;
    const exporting = recording
      ? thread.call('exportCsv', { ...job, recording, overwrite: true })
      : exportHistory(thread, this.around, { ...job, overwrite: true });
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
    const { settings } = this.around;
    const pausing =
      this.manual && this.endManual().then(() => settings.update({ unfinishedRecording: undefined }));
    await Promise.all([pausing, this.cancelExport()]);
    await this.readThread?.stop();
  }

  private get running(): LastingRecording[] {
    return [this.manual, this.continuous].filter((recording) => recording !== undefined);
  }

  private beginManual(ongoing: Ongoing): LastingRecording {
    const { settings, notify } = this.around;
    const remember = (): void => {
      if (this.manual === manual) settings.update({ ongoingRecording: { ...ongoing } });
    };
    const manual: LastingRecording = new LastingRecording({
      clock: systemClock,
      series: { fileAt: (_, promised) => freeFile(ongoing.firstFile.replace(/\.sqlite$/i, ''), promised) },
      chosen: ongoing.boards,
      onChosen: remember,
      boards: () => this.boards,
      notify: (severity, text) => notify(severity, text, this.manualFile),
      onFile: (file) => {
        if (this.manual !== manual) return;
        this.manualFile = file;
        remember();
        settings.addRecent('recentRecordings', file);
        settings.update({ unfinishedRecording: file });
        void settings.save();
      },
    });
    this.manualFile = '';
    return (this.manual = manual);
  }

  private async endManual(): Promise<void> {
    const { manual } = this;
    this.manual = undefined;
    try {
      // A file that is open for viewing cannot be sealed.
      await this.readThread?.call('closeReader');
    } finally {
      await manual?.stop();
    }
  }
}
