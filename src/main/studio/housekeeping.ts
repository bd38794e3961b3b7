import { isTrouble } from '../../shared/alarms';
import type { AlarmJournal } from '../alarms/journal';
import type { SettingsFile } from '../profiles/settings';
import type { Exporter } from '../recording/export/exporter';
import type { Recordings } from '../recording/life/recordings';
import { ZoneWatch } from '../time-zone';
import type { BoardList } from './board-list';
import { Chores } from './chores';
import type { Machine } from './machine';
import type { TroubleWatch } from './trouble-watch';

const FLUSH_INTERVAL_MS = 33;
/** How often a window hears of the boards that it does not show. */
const UNSHOWN_INTERVAL_MS = 1000;
const APP_STATE_INTERVAL_MS = 250;
const TROUBLE_INTERVAL_MS = 1000;
const ZONE_INTERVAL_MS = 2000;
/** The disk can fill and the clock can be set while nothing else goes on. */
const RESTING_INTERVAL_MS = 60_000;
/** Peaks and totals change all the time, and an SD card wears out. */
const SLOW_SAVE_INTERVAL_MS = 300_000;

/** The parts of a studio that are looked after. */
interface Household {
  machine: Machine;
  settings: SettingsFile;
  journal: AlarmJournal;
  boards: BoardList;
  recordings: Recordings;
  exporter: Exporter;
  troubles: TroubleWatch;
  services: { summaries: object };
  tellApp(): void;
  emit(name: 'second'): void;
}

interface Duties {
  /** Sends the windows what they have not heard of the boards that they do not show. */
  releaseUnshown(): void;
  markClockJump(): void;
  savePeaks(): Promise<void>;
}

/** What a studio does again and again by itself, and when it may rest. */
export class Housekeeping {
  private readonly chores: Chores;
  private readonly zone = new ZoneWatch();
  private jobCount = 0;

  constructor(
    private readonly studio: Household,
    { releaseUnshown, markClockJump, savePeaks }: Duties,
  ) {
    const { boards, troubles, settings } = studio;
    const chores = (this.chores = new Chores(studio.machine.clock));
    const hasBoards = (): boolean => boards.feeds.size > 0;
    const isBusy = (): boolean => this.isBusy;
    const flushLeftovers = (): void => {
      markClockJump();
      for (const feed of boards.feeds.values()) feed.flushLeftovers();
    };
    const lookAround = (): void => {
      markClockJump();
      troubles.look();
      studio.emit('second');
    };
    chores.every(FLUSH_INTERVAL_MS, flushLeftovers, hasBoards);
    chores.every(UNSHOWN_INTERVAL_MS, releaseUnshown, hasBoards);
    chores.every(APP_STATE_INTERVAL_MS, () => studio.tellApp(), isBusy);
    chores.every(TROUBLE_INTERVAL_MS, lookAround, isBusy);
    chores.every(ZONE_INTERVAL_MS, () => this.followZone(), isBusy);
    chores.every(RESTING_INTERVAL_MS, () => chores.wake());
    chores.every(SLOW_SAVE_INTERVAL_MS, () => {
      void savePeaks();
      boards.rememberTotals();
      void settings.save();
    });
  }

  /** To be called when something has happened that may need looking after. */
  wake(): void {
    this.chores.wake();
  }

  stop(): void {
    this.chores.stop();
  }

  /** Runs a job that may change the app state, which is watched meanwhile. */
  async busyWith<T>(job: () => Promise<T>): Promise<T> {
    if (!this.isBusy) this.followZone();
    this.jobCount++;
    this.wake();
    try {
      return await job();
    } finally {
      this.jobCount--;
    }
  }

  /** When the time zone changes, the day's file is ended: it would run until the old zone's midnight. */
  followZone(): void {
    if (this.zone.look()) this.studio.recordings.daily?.recorder?.startNewFile();
  }

  /** Whether the app state or a trouble can change without a request. */
  private get isBusy(): boolean {
    const { boards, recordings, exporter, services, journal } = this.studio;
    return (
      boards.feeds.size > 0 ||
      this.jobCount > 0 ||
      recordings.state !== null ||
      recordings.problem !== undefined ||
      exporter.fraction !== null ||
      Object.keys(services.summaries).length > 0 ||
      journal.entries.some(({ side, until }) => isTrouble(side) && until === null)
    );
  }
}
