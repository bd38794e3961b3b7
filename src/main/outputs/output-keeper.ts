import type { BoardEvent } from '../../shared/board';
import type { ChannelInfo } from '../../shared/channels';
import type { Assignment } from '../../shared/firmware/definition';
import { definitionOf, type Profile } from '../../shared/firmware/registry';
import { message, reasonOf, type Message } from '../../shared/message';
import { isOnAt, type Levels, type OutputState } from '../../shared/outputs';
import type { Level } from '../../shared/pins';
import { parkingOf } from '../../shared/rules/parking';
import type { Arrival } from '../boards/board-options';
import type { Clock } from '../clock';
import type { Driver } from '../drivers/driver';
import type { Readings } from './facts';
import { switched } from './memory';
import { OutputBook } from './output-book';
import { OutputLoop } from './output-loop';
import { Setups } from './setups';
import { TimeLimits } from './time-limits';

interface KeeperOwner extends Readings {
  clock: Clock;
  channels(): ChannelInfo[];
  /** Readings from before now must not switch anything. */
  forgetReadings(): void;
  mayWrite(): boolean;
  report(kind: BoardEvent['kind'], text: Message): void;
  save(): Promise<void>;
}

/** The one owner of a board's output levels, through all that happens to the board. Its async methods run in the board's queue. */
export class OutputKeeper {
  readonly book: OutputBook;
  readonly loop: OutputLoop;
  readonly limits: TimeLimits;
  private cachedSetups: Setups;
  /** The board's levels when they were last accounted for. */
  private notedLevels: Levels = {};
  private arrival?: Arrival;
  private isRestoreDue = false;

  constructor(
    private readonly driver: Driver<Profile>,
    private readonly owner: KeeperOwner,
  ) {
    this.cachedSetups = new Setups(driver.profile, owner.channels());
    this.book = new OutputBook(owner.clock, owner);
    this.limits = new TimeLimits(this.book, owner.clock);
    this.loop = new OutputLoop(this.book, {
      ...owner,
      setups: () => this.setups,
      notice: (text) => owner.report('notice', text),
      onWritten: (pin) => this.noticeChanges([pin]),
    });
  }

  get setups(): Setups {
    const channels = this.owner.channels();
    if (this.cachedSetups.channels !== channels)
      this.cachedSetups = new Setups(this.driver.profile, channels);
    return this.cachedSetups;
  }

  get waiting(): string[] {
    return this.book.waiting.channels(this.driver.profile);
  }

  get isAsking(): boolean {
    return this.book.waiting.isAsking(this.driver.profile);
  }

  /** The outputs with a rule that cannot obey it. */
  get undriven(): string[] {
    const { setups, book, loop } = this;
    return setups.ruled.filter(
      (pin) => setups.get(pin)!.isBlocked || book.waiting.pins.has(pin) || loop.hasFailed(pin),
    );
  }

  get states(): OutputState[] {
    const { setups, book } = this;
    const shown = [...setups.declared, ...book.inUse];
    return setups.channels.flatMap(({ id, output }) => {
      if (!output || !shown.includes(id)) return [];
      const { level = this.driver.levels[id], reason } = book.decide(id, setups);
      const memory = book.memories.get(id);
      const state = { channel: id, isOn: isOnAt(level, (memory ?? output).activeLow), reason };
      return [{ ...state, ...this.limits.stateOf(id) }];
    });
  }

  /** Whether settle() has something to do. */
  get hasWork(): boolean {
    return this.isRestoreDue || this.loop.due(this.driver).length > 0;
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
    await this.settle();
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
    const fallen = this.changedPins().filter((pin) => !written.includes(pin) && !this.loop.hasFailed(pin));
    this.notedLevels = this.driver.levels;
    if (fallen.length === 0) return;
    this.owner.report('waiting', message('board.outputsChanged', { channels: fallen.join(', ') }));
    this.onReset(fallen);
  }

  /** Gives the outputs that are due to go off to a driver that cannot wait for the loop. The loop proves them later. */
  handOverDueOff(): Assignment[] {
    const { driver, loop } = this;
    const due = loop.due(driver).filter(({ pin, isOn }) => !isOn && driver.levels[pin] !== undefined);
    for (const { pin, level } of due) {
      loop.doubt(pin);
      this.notedLevels = { ...this.notedLevels, [pin]: level };
    }
    return due.map(({ pin, level }) => ({ channel: pin, value: level }));
  }

  async settle(): Promise<void> {
    this.noticeChanges();
    if (this.isRestoreDue) {
      this.isRestoreDue = false;
      await this.restoreSettings().catch((error: unknown) => {
        this.book.waiting.hasQuestion = true;
        this.owner.report('notice', reasonOf(error));
      });
    }
    await this.loop.settle(this.driver);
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
    await this.settle();
  }

  async set(assignments: Assignment[]): Promise<void> {
    const { driver } = this;
    await this.settle();
    this.limits.checkByHand(assignments);
    try {
      await driver.set(assignments);
    } finally {
      this.noticeChanges(assignments.map(({ channel }) => channel));
      this.keepWhatWasTaken(assignments);
    }
  }

  /** `byHand` are levels for pins that the profile makes outputs, which they have from the first moment. */
  apply(profile: Profile, byHand: Assignment[] = []): Promise<void> {
    const { book, driver } = this;
    const next = new Setups(profile, definitionOf(profile.firmware).channelsOf(profile));
    const levels = (): Levels => ({
      ...book.asEdited(next, driver.levels).levelsBeforeReadings(next),
      ...Object.fromEntries(byHand.map(({ channel, value }) => [channel, value as Level])),
    });
    const held = driver.withLevels?.(profile, book.asEdited(next, driver.levels).heldLevels) ?? profile;
    return this.replaceSettings(() => driver.apply(held, levels), byHand);
  }

  /** Runs `work`, after which the user no longer wants any settings that the board has lost. */
  replaceSettings(work: () => Promise<void>, byHand: Assignment[] = []): Promise<void> {
    return this.change(async () => {
      await work();
      this.book.waiting.lostSettings = undefined;
    }, byHand);
  }

  /** Runs `work`, which may change the board's settings at the user's wish. */
  async change(work: () => Promise<void>, byHand: Assignment[] = []): Promise<void> {
    this.noticeChanges();
    await work().finally(() => {
      const moved = Object.entries(this.driver.levels).filter(
        ([pin, level]) => level !== this.notedLevels[pin],
      );
      this.takeStock();
      if (this.setups.boardHoldsLevels)
        this.keepWhatWasTaken(moved.map(([channel, value]) => ({ channel, value: value! })));
      this.keepWhatWasTaken(byHand);
    });
    await this.settle();
  }

  /** Gives the levels for disconnecting, which from now on outrank every rule and every level set by hand. */
  parkingLevels(): Assignment[] {
    const { profile } = this.driver;
    const levels = Object.entries(parkingOf(profile)).filter(
      ([pin]) => !this.book.waiting.isInDoubt(pin, profile) && !this.book.isUnvouched(pin),
    );
    this.book.parkAt = Object.fromEntries(levels);
    return levels.map(([channel, value]) => ({ channel, value: value! }));
  }

  onParked(): void {
    const { memories, parkAt } = this.book;
    for (const [pin, memory] of memories)
      if (parkAt[pin] !== undefined)
        memories.set(pin, switched(memory, isOnAt(parkAt[pin], memory.activeLow), this.owner.clock.now()));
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

  /** Remembers only the levels that the board took, so that a reconnect cannot replay a command that never arrived. */
  private keepWhatWasTaken(assignments: Assignment[]): void {
    for (const { channel, value } of assignments)
      if (this.driver.levels[channel] === value)
        this.book.keep(channel, { level: value, why: 'byHand' }, this.setups);
  }

  /** Brings the book up to date with the profile in force and the board's levels. */
  private takeStock(): void {
    const { book, setups } = this;
    this.notedLevels = this.driver.levels;
    book.adoptSetups(setups, this.notedLevels);
    book.retire(setups);
    book.adoptLevels(setups, this.notedLevels);
    book.noteLevels(this.notedLevels);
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
