import { mkdir } from 'node:fs/promises';
import { message, reasonOf, type Message } from '../../../shared/message';
import { roundTo } from '../../../shared/numbers';
import {
  continuousSettings,
  type ContinuousSettings,
  type ContinuousView,
} from '../../../shared/services/continuous';
import { systemClock, wallNow, type Clock } from '../../clock';
import { onFile } from '../../file-errors';
import { BoardNames } from '../../recording/board-names';
import { RecordingThread } from '../../recording/worker-client';
import { continuousRunIn } from '../data-folder';
import { LastingRecording } from '../lasting-recording';
import type { Service } from '../service';
import type { Studio } from '../studio';
import { Archive } from './archive';

const TIDY_INTERVAL_MS = 30_000;
/** A file ends early at this share of the size limit, because only a finished one can be deleted. */
const LARGEST_SHARE = 0.25;

/** Records every board into a file per day, and keeps the folder within its limits. */
export class ContinuousRecording implements Service<'continuous'> {
  private settings = continuousSettings.parse({});
  private readonly archive: Archive;
  private recording?: LastingRecording;
  private thread?: RecordingThread;
  private tidying: Promise<void> = Promise.resolve();
  private cancelTidy?: () => void;
  private hasTidyFailed = false;

  constructor(
    private readonly studio: Pick<Studio, 'dataFolder' | 'settings' | 'recordings' | 'notify'>,
    private readonly clock: Clock = systemClock,
  ) {
    this.archive = new Archive(
      continuousRunIn(studio.dataFolder),
      () => (this.thread ??= new RecordingThread()),
      (file) => this.recording?.recorder?.openFiles.has(file) ?? false,
    );
  }

  /** A disk that fails is no reason to refuse: the boards must still start, and it keeps trying. */
  async configure(settings: ContinuousSettings): Promise<void> {
    this.settings = settings;
    if (!settings.isOn) return this.close();
    await (this.recording ? this.tidy() : this.begin());
  }

  view(): ContinuousView {
    const { folder, files } = this.archive;
    const megabytes = roundTo(files.reduce((sum, { bytes }) => sum + bytes, 0) / 1e6, 1);
    return {
      ...this.settings,
      folder,
      files: files.length,
      megabytes,
      problem: this.recording?.problem ?? null,
    };
  }

  summary(): Message | undefined {
    const { isOn, problem, folder, files, megabytes } = this.view();
    if (!isOn) return undefined;
    return problem
      ? message('continuous.failing', { cause: problem })
      : message('continuous.summary', { folder, files, megabytes });
  }

  async close(): Promise<void> {
    const { recording } = this;
    if (!recording) return;
    this.cancelTidy?.();
    await recording.stop().catch((error: unknown) => this.studio.notify('error', reasonOf(error)));
    // Only now, or a tidying that is under way would take the open file for a finished one.
    this.recording = this.studio.recordings.continuous = undefined;
    await this.tidying;
    await this.thread?.stop();
    this.thread = undefined;
  }

  /** One at a time. It never throws. */
  tidy(): Promise<void> {
    return (this.tidying = this.tidying.then(async () => {
      if (!this.recording) return;
      try {
        await this.archive.tidy(this.settings, wallNow(this.clock));
        this.hasTidyFailed = false;
      } catch (error) {
        if (!this.hasTidyFailed && !this.recording?.problem)
          this.studio.notify('warning', message('continuous.untidy', { cause: reasonOf(error) }));
        this.hasTidyFailed = true;
      }
    }));
  }

  private async begin(): Promise<void> {
    const { studio, archive, clock } = this;
    const recording = new LastingRecording({
      clock,
      series: archive,
      names: new BoardNames(studio.settings.value.continuousNames, (continuousNames) =>
        studio.settings.update({ continuousNames }),
      ),
      boards: () => studio.recordings.boards,
      notify: (severity, text) => studio.notify(severity, text),
      prepare: async () => {
        await onFile(archive.folder, () => mkdir(archive.folder, { recursive: true }));
        await this.tidy();
      },
      onFile: () => void this.tidy(),
    });
    this.recording = studio.recordings.continuous = recording;
    this.watchSize(recording);
    await recording.startPatiently();
  }

  private watchSize(recording: LastingRecording): void {
    this.cancelTidy = this.clock.after(TIDY_INTERVAL_MS, () => {
      this.watchSize(recording);
      void this.tidy().then(() => {
        const { recorder } = recording;
        const bytes = this.archive.files.find(({ file }) => file === recorder?.file)?.bytes ?? 0;
        if (bytes > LARGEST_SHARE * (this.settings.keepGb ?? Infinity) * 1e9) recorder?.startNewFile();
      });
    });
  }
}
