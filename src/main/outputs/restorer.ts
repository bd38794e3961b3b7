import type { BoardEvent } from '../../shared/board';
import type { Assignment } from '../../shared/firmware/definition';
import type { Profile } from '../../shared/firmware/registry';
import { message, reasonOf, type Message } from '../../shared/message';
import type { Levels } from '../../shared/outputs';
import type { Level } from '../../shared/pins';
import type { Arrival } from '../boards/board-options';
import type { Driver } from '../drivers/driver';
import type { OutputBook } from './output-book';
import type { Setups } from './setups';
import type { TimeLimits } from './time-limits';

interface RestorerOwner {
  setups(): Setups;
  /** Whether the last write to this output failed. */
  hasFailed(pin: string): boolean;
  forgetReadings(): void;
  report(kind: BoardEvent['kind'], text: Message): void;
  /** Writes whatever is due. */
  settle(): Promise<void>;
}

/** Notices a reset, and settles what comes back after one or after a connection: by itself, on the user's word, or not at all. */
export class Restorer {
  /** The board has lost settings that it is to get back without a question. */
  isRestoreDue = false;
  /** The board's levels when they were last accounted for. */
  private notedLevels: Levels = {};
  private arrival?: Arrival;

  constructor(
    private readonly driver: Driver<Profile>,
    private readonly book: OutputBook,
    private readonly limits: TimeLimits,
    private readonly owner: RestorerOwner,
  ) {}

  /** The board's levels that are not yet accounted for. */
  get unnotedLevels(): Assignment[] {
    return Object.entries(this.driver.levels)
      .filter(([pin, level]) => level !== this.notedLevels[pin])
      .map(([channel, value]) => ({ channel, value: value! }));
  }

  /** A connection is about to be made. Tells whether the outputs are to be driven from its first request. */
  prepare(arrival: Arrival): boolean {
    const { book, driver, setups } = this;
    const { waiting } = book;
    this.arrival = arrival;
    waiting.mayBeAnother ||= arrival.mayBeAnother;
    const drives = !arrival.isReturn || waiting.restoresByItself(driver.profile);
    book.adoptSetups(setups, {});
    if (!arrival.isReturn) book.startAfresh({});
    // The first request would bring back a port pin's level, although its time has run out meanwhile.
    const portPins = setups.limited.filter((pin) => setups.get(pin)!.startLevel !== undefined);
    this.limits.tripOverdue(
      portPins.filter((pin) => !setups.ruled.includes(pin)),
      setups,
    );
    waiting.pins.clear();
    if (!drives) book.holdBack([...setups.keys()], {});
    this.forgetReadings();
    driver.prepare(book.levelsBeforeReadings(setups, { rulesOff: true }), arrival.isReturn);
    return drives;
  }

  /** The board has answered, and its levels are known. */
  async arrive(): Promise<void> {
    const { isReturn } = this.arrival!;
    this.arrival = undefined;
    if (!isReturn) this.book.startAfresh(this.driver.levels);
    this.takeStock();
    if (isReturn) this.applyReconnectRule([...this.setups.keys()]);
    else this.book.waiting.hasQuestion = true;
    await this.owner.settle();
    if (this.waiting.length === 0) this.book.waiting.mayBeAnother = false;
  }

  /** The board was reset unasked, and the `fallen` pins have left their levels. */
  onReset(fallen: readonly string[], lostSettings?: Profile): void {
    this.book.waiting.lostSettings ??= lostSettings;
    if (this.arrival) return;
    const changed = this.changedPins();
    this.notedLevels = this.driver.levels;
    this.book.noteLevels(this.notedLevels);
    this.forgetReadings();
    this.applyReconnectRule([...fallen, ...changed, ...this.setups.ruled]);
  }

  /** A reset between two polls may show only as outputs that have left their levels. */
  noticeChanges(written: string[] = []): void {
    if (this.driver.levels === this.notedLevels) return;
    const fallen = this.changedPins().filter((pin) => !written.includes(pin) && !this.owner.hasFailed(pin));
    this.notedLevels = this.driver.levels;
    if (fallen.length === 0) return;
    this.owner.report('waiting', message('board.outputsChanged', { channels: fallen.join(', ') }));
    this.onReset(fallen);
  }

  /** The user's answer to the question that a reconnect leaves. */
  async answer(restore: boolean): Promise<void> {
    const { waiting } = this.book;
    if (restore) {
      // After a reset that has not been noticed, the outputs with a rule would get their old levels.
      if (waiting.lostSettings) await this.driver.refresh?.();
      this.noticeChanges();
      await this.restoreSettings();
      waiting.pins.clear();
      waiting.mayBeAnother = false;
    } else this.book.decline(this.setups, this.driver.levels);
    waiting.hasQuestion = false;
    await this.owner.settle();
  }

  /** Writes the lost settings back unasked. If that fails, the user is asked. */
  restoreUnasked(): Promise<void> {
    this.isRestoreDue = false;
    return this.restoreSettings().catch((error: unknown) => {
      this.book.waiting.hasQuestion = true;
      this.owner.report('notice', reasonOf(error));
    });
  }

  /** A driver is about to give `pin` this level by itself, which is no sign of a reset. */
  expect(pin: string, level: Level): void {
    this.notedLevels = { ...this.notedLevels, [pin]: level };
  }

  /** Brings the book up to date with the profile in force and the board's levels. */
  takeStock(): void {
    const { book, setups } = this;
    this.notedLevels = this.driver.levels;
    book.adoptSetups(setups, this.notedLevels);
    book.retire(setups);
    book.adoptLevels(setups, this.notedLevels);
    book.noteLevels(this.notedLevels);
  }

  private get waiting(): string[] {
    return this.book.waiting.channels(this.driver.profile);
  }

  private get setups(): Setups {
    return this.owner.setups();
  }

  private forgetReadings(): void {
    this.book.forgetReadings();
    this.owner.forgetReadings();
  }

  private changedPins(): string[] {
    const { levels } = this.driver;
    return this.book.inUse.filter(
      (pin) => this.notedLevels[pin] !== undefined && levels[pin] !== this.notedLevels[pin],
    );
  }

  /** Applies the profile's `onReconnect` to `pins`, and to any settings that were lost. */
  private applyReconnectRule(pins: string[]): void {
    const { book, driver, setups } = this;
    const { waiting } = book;
    if (waiting.restoresByItself(driver.profile)) {
      this.isRestoreDue = waiting.lostSettings !== undefined;
      return;
    }
    book.holdBack(pins, driver.levels);
    waiting.hasQuestion = driver.profile.onReconnect !== 'off';
    if (!waiting.hasQuestion) book.decline(setups, driver.levels);
    const channels = this.waiting.join(', ');
    if (channels) this.owner.report('waiting', message('board.outputsWait', { channels }));
  }

  private async restoreSettings(): Promise<void> {
    const { book, driver } = this;
    const { lostSettings } = book.waiting;
    if (!lostSettings) return;
    try {
      // A level that was set since the loss is newer than the one in these settings.
      const levels = { ...book.keptLevels, ...book.heldLevels };
      await driver.apply(driver.withLevels?.(lostSettings, levels) ?? lostSettings, () => ({}));
      book.waiting.lostSettings = undefined;
    } finally {
      this.notedLevels = driver.levels;
      book.noteLevels(this.notedLevels);
    }
  }
}
