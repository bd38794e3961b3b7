import { mkdir } from 'node:fs/promises';
import { createTranslator } from '../../../shared/locales/translator';
import { message, reasonOf, type Message } from '../../../shared/message';
import { roundTo } from '../../../shared/numbers';
import { continuousSettings, type ContinuousView } from '../../../shared/services/continuous';
import { systemClock, wallNow, type Clock } from '../../clock';
import { onFile } from '../../file-errors';
import { RecordingThread } from '../../recording/worker-client';
import { continuousRunIn } from '../data-folder';
import { LastingRecording } from '../lasting-recording';
import type { Service } from '../service';
import type { Studio } from '../studio';
import { Archive } from './archive';
import { confirmsLimits, namesBothLimits, type NamedSettings } from './doubt';
import type { OwnFile, PastFile } from './retention';

const TIDY_INTERVAL_MS = 30_000;
/** A file ends early at this share of the size limit, because only a finished one can be deleted. */
const LARGEST_SHARE = 0.25;

const english = createTranslator('en');

const megabytesOf = (files: OwnFile[]): number =>
  roundTo(files.reduce((sum, { bytes }) => sum + bytes, 0) / 1e6, 1);

/** Records every board into a file per day, and keeps the folder within its limits. */
export class ContinuousRecording implements Service<'continuous'> {
  private settings = continuousSettings.parse({});
  private readonly archive: Archive;
  private recording?: LastingRecording;
  private thread?: RecordingThread;
  private lastJob: Promise<unknown> = Promise.resolve();
  private cancelTidy?: () => void;
  private hasTidyFailed = false;
  private hasStarted = false;
  /** By flags or in Preferences. It counts for this run, whatever the settings file says. */
  private areLimitsConfirmed = false;
  private doubtNotice?: number;

  constructor(
    private readonly studio: Pick<
      Studio,
      'dataFolder' | 'settings' | 'recordings' | 'notify' | 'dismissNotice' | 'log'
    >,
    private readonly clock: Clock = systemClock,
  ) {
    this.archive = new Archive(
      continuousRunIn(studio.dataFolder),
      () => (this.thread ??= new RecordingThread()),
      (file) => this.recording?.recorder?.openFiles.has(file) ?? false,
      () => wallNow(clock),
    );
  }

  /** A disk that fails is no reason to refuse: the boards must still start, and it keeps trying. */
  async configure(settings: NamedSettings): Promise<void> {
    const { studio } = this;
    const isConfirmedForGood = this.hasStarted && confirmsLimits(settings, studio.settings);
    if (this.isInDoubt && (isConfirmedForGood || namesBothLimits(settings))) {
      this.areLimitsConfirmed = true;
      studio.log.write(
        english.t(isConfirmedForGood ? 'continuous.confirmed' : 'continuous.confirmedByFlags'),
      );
    }
    this.hasStarted = true;
    this.settings = settings;
    this.tellOfDoubt();
    if (settings.isOn) await (this.recording ? this.tidy() : this.begin());
    else await this.close();
    // Last, so that it is saved together with the new limits. A kill in between would confirm the old ones.
    if (isConfirmedForGood && studio.settings.value.areLimitsInDoubt)
      studio.settings.update({ areLimitsInDoubt: undefined });
  }

  async preview(settings: NamedSettings): Promise<Message | undefined> {
    if (!settings.isOn || (this.isInDoubt && !confirmsLimits(settings, this.studio.settings)))
      return undefined;
    const past = await this.inTurn(async () => {
      await this.archive.look().finally(() => this.stopIdleThread());
      return this.archive.wouldDelete(settings);
    });
    if (past.length === 0) return undefined;
    const key = past.length === 1 ? 'continuous.wouldDeleteOne' : 'continuous.wouldDelete';
    return message(key, { files: past.length, megabytes: Math.max(0.1, megabytesOf(past)) });
  }

  view(): ContinuousView {
    const { folder, files } = this.archive;
    const { isOn, keepDays, keepGb } = this.settings;
    return {
      isOn,
      keepDays,
      keepGb,
      folder,
      files: files.length,
      megabytes: megabytesOf(files),
      problem: this.recording?.problem ?? null,
      areLimitsInDoubt: this.isInDoubt,
    };
  }

  summary(): Message | undefined {
    const { isOn, problem, folder, files, megabytes } = this.view();
    if (!isOn) return undefined;
    const state = problem
      ? message('continuous.failing', { cause: problem })
      : message('continuous.summary', { folder, files, megabytes });
    return this.isInDoubt ? message('continuous.summaryInDoubt', { state }) : state;
  }

  async close(): Promise<void> {
    const { recording } = this;
    if (!recording) return;
    this.cancelTidy?.();
    await recording.stop().catch((error: unknown) => this.studio.notify('error', reasonOf(error)));
    // Only now, or a tidying that is under way would take the open file for a finished one.
    this.recording = this.studio.recordings.continuous = undefined;
    await this.inTurn(() => this.stopIdleThread());
  }

  /** It never throws. */
  tidy(): Promise<void> {
    return this.inTurn(async () => {
      if (!this.recording) return;
      try {
        await this.archive.look();
        const { settings } = this;
        if (!this.isInDoubt)
          await this.archive.deletePast(settings, (past) => this.logDeletion(past, settings[past.limit]!));
        this.hasTidyFailed = false;
      } catch (error) {
        if (!this.hasTidyFailed && !this.recording?.problem)
          this.studio.notify('warning', message('continuous.untidy', { cause: reasonOf(error) }));
        this.hasTidyFailed = true;
      }
    });
  }

  /** After a fallback of the settings, the limits may be lower than those that the user had chosen. */
  private get isInDoubt(): boolean {
    return (this.studio.settings.value.areLimitsInDoubt ?? false) && !this.areLimitsConfirmed;
  }

  private tellOfDoubt(): void {
    if (this.isInDoubt && this.settings.isOn) {
      this.doubtNotice ??= this.studio.notify('warning', message('continuous.doubtNotice'));
    } else if (this.doubtNotice !== undefined) {
      this.studio.dismissNotice(this.doubtNotice);
      this.doubtNotice = undefined;
    }
  }

  private logDeletion({ file, bytes, limit }: PastFile, value: number): void {
    const megabytes = roundTo(bytes / 1e6, 2);
    this.studio.log.write(english.t(`continuous.deleted.${limit}`, { file, megabytes, value }));
  }

  /** The folder is worked on by one job at a time. */
  private inTurn<T>(job: () => Promise<T>): Promise<T> {
    const result = this.lastJob.then(job);
    this.lastJob = result.catch(() => undefined);
    return result;
  }

  private async stopIdleThread(): Promise<void> {
    if (this.recording) return;
    await this.thread?.stop();
    this.thread = undefined;
  }

  private async begin(): Promise<void> {
    const { studio, archive, clock } = this;
    const recording = new LastingRecording({
      clock,
      series: archive,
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
