import type { BoardEvent } from '../../shared/board';
import type { ChannelInfo } from '../../shared/channels';
import type { Assignment } from '../../shared/firmware/definition';
import { definitionOf, type Profile } from '../../shared/firmware/registry';
import type { Message } from '../../shared/message';
import { isOnAt, type Levels, type OutputState } from '../../shared/outputs';
import type { Level } from '../../shared/pins';
import { parkingOf } from '../../shared/rules/parking';
import type { Clock } from '../clock';
import type { Driver } from '../drivers/driver';
import type { Readings } from './facts';
import { switched } from './memory';
import { OutputBook } from './output-book';
import { OutputLoop } from './output-loop';
import { Restorer } from './restorer';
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
  readonly restorer: Restorer;
  private cachedSetups: Setups;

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
      onWritten: (pin) => this.restorer.noticeChanges([pin]),
    });
    this.restorer = new Restorer(driver, this.book, this.limits, {
      ...owner,
      setups: () => this.setups,
      hasFailed: (pin) => this.loop.hasFailed(pin),
      settle: () => this.settle(),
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
    return this.restorer.isRestoreDue || this.loop.due(this.driver).length > 0;
  }

  /** Gives the outputs that are due to go off to a driver that cannot wait for the loop. The loop proves them later. */
  handOverDueOff(): Assignment[] {
    const { driver, loop } = this;
    const due = loop.due(driver).filter(({ pin, isOn }) => !isOn && driver.levels[pin] !== undefined);
    for (const { pin, level } of due) {
      loop.doubt(pin);
      this.restorer.expect(pin, level);
    }
    return due.map(({ pin, level }) => ({ channel: pin, value: level }));
  }

  async settle(): Promise<void> {
    this.restorer.noticeChanges();
    if (this.restorer.isRestoreDue) await this.restorer.restoreUnasked();
    await this.loop.settle(this.driver);
  }

  async set(assignments: Assignment[]): Promise<void> {
    const { driver } = this;
    await this.settle();
    this.limits.checkByHand(assignments);
    try {
      await driver.set(assignments);
    } finally {
      this.restorer.noticeChanges(assignments.map(({ channel }) => channel));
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
    this.restorer.noticeChanges();
    await work().finally(() => {
      const moved = this.restorer.unnotedLevels;
      this.restorer.takeStock();
      if (this.setups.boardHoldsLevels) this.keepWhatWasTaken(moved);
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

  /** Remembers only the levels that the board took, so that a reconnect cannot replay a command that never arrived. */
  private keepWhatWasTaken(assignments: Assignment[]): void {
    for (const { channel, value } of assignments)
      if (this.driver.levels[channel] === value)
        this.book.keep(channel, { level: value, why: 'byHand' }, this.setups);
  }
}
