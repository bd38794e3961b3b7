import { join } from 'node:path';
import type { AppState } from '../../../shared/studio-events';
import { Failure, message, reasonOf, type Message } from '../../../shared/message';
import type { Mark } from '../../../shared/traces';
import { fileStamp } from '../../installation';
import type { ControlledBoard } from '../../outputs/controlled-board';
import type { SettingsFile } from '../../profiles/settings';
import type { Viewer } from '../read/viewer';
import { freeFile } from '../write/disk';
import type { LastingRecording, Surroundings } from './lasting-recording';
import { ManualRecording } from './manual-recording';

/** The recordings that are running: at most one that the user has started, and the daily one. */
export class Recordings {
  /** Set by the service for continuous recording while that is on. */
  daily?: LastingRecording;
  private manual?: ManualRecording;

  constructor(
    readonly around: Surroundings,
    private readonly settings: SettingsFile,
    private readonly viewer: Viewer,
    /** Makes the folder for a recording that the user has not named. */
    private readonly defaultFolder: () => Promise<string>,
  ) {}

  get isRecording(): boolean {
    return this.running.length > 0;
  }

  /** Why a recording that should be running is not being written. */
  get problem(): Message | undefined {
    return this.running.find(({ problem }) => problem)?.problem;
  }

  /** What clients show of the manual recording. */
  get state(): AppState['recording'] {
    const { manual } = this;
    if (!manual?.file) return null;
    const { file, since, samples, problem } = manual;
    const feeds = [...this.around.feeds.values()].filter(({ board }) => manual.wants(board));
    return { file, since, samples, boards: feeds.map(({ id }) => id), ...(problem && { problem }) };
  }

  /** A `file` that exists is replaced: the user has been asked. */
  async start(boards?: string[], file?: string): Promise<void> {
    const firstFile = file ?? freeFile(join(await this.defaultFolder(), fileStamp()));
    await this.viewer.closeFile();
    if (this.manual) throw new Failure('recording.running');
    const chosen = [...this.around.feeds.values()].filter(({ id }) => boards?.includes(id) ?? true);
    if (!chosen.some(({ board }) => ['live', 'lost'].includes(board.status.state)))
      throw new Failure('recording.noBoard');
    const ongoing = { firstFile, boards: boards && chosen.map(({ board }) => board.id) };
    const manual = new ManualRecording(this.around, this.settings, ongoing);
    this.manual = manual;
    await manual.start(firstFile, file !== undefined).catch((error: unknown) => {
      if (this.manual === manual) this.manual = undefined;
      throw error;
    });
    await this.settings.save();
  }

  /** Goes on with a manual recording that nobody has stopped, and seals a file that a crash has left open. */
  async resume(): Promise<void> {
    const { around, settings } = this;
    const { unfinishedRecording: file, ongoingRecording: ongoing } = settings.value;
    if (ongoing) {
      this.manual = new ManualRecording(around, settings, ongoing, file ?? ongoing.firstFile);
      void this.manual.startWithRetries();
    }
    if (!file) return;
    settings.update({ unfinishedRecording: undefined });
    try {
      await this.viewer.thread.call('sealAfterCrash', file);
      around.notify(
        'warning',
        message(ongoing ? 'recording.resumed' : 'recording.unfinished', { file }),
        file,
      );
    } catch (error) {
      around.notify('warning', reasonOf(error));
    }
  }

  /** The user's stop, which is for good. Gives the last file. */
  async stop(): Promise<string | undefined> {
    const { manual, settings } = this;
    if (!manual) return undefined;
    settings.update({ ongoingRecording: undefined, unfinishedRecording: undefined });
    await Promise.all([this.endManual(manual), settings.save()]);
    return manual.file;
  }

  /** For quitting: the manual recording's file is sealed, and the next start resumes it in a new one. */
  async pause(): Promise<void> {
    if (!this.manual) return;
    await this.endManual(this.manual);
    this.settings.update({ unfinishedRecording: undefined });
  }

  include(board: ControlledBoard): void {
    for (const recording of this.running) recording.include(board);
    let { id } = board;
    board.on('change', () => {
      if (id && id !== board.id) this.manual?.changeId(id, board.id);
      id = board.id;
    });
  }

  mark(mark: Mark): void {
    for (const { recorder } of this.running) recorder?.mark(mark);
  }

  isWriting(file: string): boolean {
    return this.running.some((recording) => recording.isWriting(file));
  }

  private get running(): LastingRecording[] {
    return [this.manual, this.daily].filter((recording) => recording !== undefined);
  }

  private endManual(manual: ManualRecording): Promise<void> {
    this.manual = undefined;
    // A file that is open for viewing cannot be sealed.
    return manual.stop(this.viewer.closeFile());
  }
}
