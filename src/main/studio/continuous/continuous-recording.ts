import { createTranslator } from '../../../shared/locales/translator';
import { message, reasonOf, type Message } from '../../../shared/message';
import { roundTo } from '../../../shared/numbers';
import { continuousSettings, type ContinuousView } from '../../../shared/services/continuous';
import { systemClock, type Clock } from '../../clock';
import { Archive } from '../../recording/life/archive';
import { DailyRecording } from '../../recording/life/daily-recording';
import type { Limits, OwnFile, PastFile } from '../../recording/life/retention';
import { continuousRunIn } from '../data-folder';
import { demoFolderIn } from '../demo';
import type { Service } from '../service';
import type { Studio } from '../studio';
import { confirmsLimits, namesBothLimits, type NamedSettings } from './doubt';

const english = createTranslator('en');

const megabytesOf = (files: OwnFile[]): number =>
  roundTo(files.reduce((sum, { bytes }) => sum + bytes, 0) / 1e6, 1);

/** Where real boards may have been recorded, a demo that is asked to record gets an archive of its own. */
function archiveFolderOf({ dataFolder, settings: { isDemo, value } }: Studio): string {
  const isApart = isDemo && (value.boards.length > 0 || value.areLimitsInDoubt);
  return continuousRunIn(isApart ? demoFolderIn(dataFolder) : dataFolder);
}

/** The service that turns the daily recording on and off, and gives its archive the user's limits. */
export class ContinuousRecording implements Service<'continuous'> {
  readonly archive: Archive;
  private settings = continuousSettings.parse({});
  private hasStarted = false;
  /** Flags or Preferences have confirmed the limits. That counts for this run, whatever the settings file says. */
  private areLimitsConfirmed = false;
  private doubtNotice?: number;

  constructor(
    private readonly studio: Studio,
    clock: Clock = systemClock,
  ) {
    this.archive = new Archive(archiveFolderOf(studio), clock, {
      recording: () => studio.recordings.daily,
      limits: () => this.settings,
      mayDelete: () => !this.isInDoubt,
      onDeleted: (past, limits) => this.logDeletion(past, limits),
      warn: (text) => studio.notify('warning', text),
    });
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
    if (settings.isOn) await (studio.recordings.daily ? this.archive.tidy() : this.begin());
    else await this.close();
    // The doubt is cleared last, to be saved with the new limits. A kill in between would confirm the old ones.
    if (isConfirmedForGood && studio.settings.value.areLimitsInDoubt)
      studio.settings.update({ areLimitsInDoubt: undefined });
  }

  async preview(settings: NamedSettings): Promise<Message | undefined> {
    if (!settings.isOn || (this.isInDoubt && !confirmsLimits(settings, this.studio.settings)))
      return undefined;
    const past = await this.archive.wouldDelete(settings);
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
      problem: this.studio.recordings.daily?.problem ?? null,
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
    const { recordings } = this.studio;
    if (!recordings.daily) return;
    await recordings.daily.stop().catch((error: unknown) => this.studio.notify('error', reasonOf(error)));
    // Were it forgotten before it has stopped, a tidying under way would take its open file for a finished one.
    recordings.daily = undefined;
    await this.archive.rest();
  }

  /** After damaged settings were replaced, the limits may be lower than those that the user had chosen. */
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

  private logDeletion({ file, bytes, limit }: PastFile, limits: Limits): void {
    const megabytes = roundTo(bytes / 1e6, 2);
    this.studio.log.write(
      english.t(`continuous.deleted.${limit}`, { file, megabytes, value: limits[limit]! }),
    );
  }

  private begin(): Promise<void> {
    const { recordings } = this.studio;
    recordings.daily = new DailyRecording(recordings.around, this.archive);
    return recordings.daily.startWithRetries();
  }
}
