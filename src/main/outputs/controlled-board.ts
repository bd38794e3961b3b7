import type { Alarm } from '../../shared/alarms';
import type { BoardView } from '../../shared/board';
import type { Assignment } from '../../shared/firmware/definition';
import type { Profile } from '../../shared/firmware/registry';
import { message } from '../../shared/message';
import { WatchedBoard, type WatchOptions } from '../alarms/watched-board';
import type { Arrival } from '../boards/board-options';
import type { Driver } from '../drivers/driver';
import type { Link } from '../link/link';
import { fromStored, toStored, type StoredOutputs } from './memory';
import { OutputKeeper } from './output-keeper';

export interface ControlOptions extends WatchOptions {
  /** What earlier connections have left of its outputs. It is asked for once the profile is known. */
  storedOutputs?(): StoredOutputs | undefined;
  /** Resolves once what the last "change" event showed is on the disk, or cannot be. */
  save?(): Promise<void>;
  /** Whether a pin gets its level for disconnecting. The default is yes. */
  parks?(pin: string): boolean;
}

/** A board with its outputs: it tells their keeper what happens, and gives it turns in the queue. */
export class ControlledBoard extends WatchedBoard {
  /** The keeper is created as soon as the driver is. */
  outputs?: OutputKeeper;
  private isWorking = false;
  private isTurnWanted = false;
  private workedAt = -Infinity;

  constructor(private readonly controlOptions: ControlOptions) {
    super(controlOptions);
    this.prependListener('driver', () => this.createKeeper());
    this.on('sample', (_, values) => this.checkReadBack(values));
    // The outputs' switching times are stored as dates, so they must be saved again when the system clock is set.
    this.on('jump', () => this.emit('change'));
  }

  /** Whether outputs depend on the app staying connected. */
  get drivesOutputs(): boolean {
    if (!this.outputs) return false;
    const { setups, limits } = this.outputs;
    return setups.ruled.length + setups.limited.length + limits.overridden.length > 0;
  }

  get mayBeAnother(): boolean {
    return this.outputs?.book.waiting.mayBeAnother ?? false;
  }

  /** The profile in force, or the one that the board has lost and may get back. */
  get intendedProfile(): Profile | undefined {
    return this.outputs?.book.waiting.lostSettings ?? this.driver?.profile;
  }

  /** Undefined until the board has been live, since nothing is remembered of a connection that fails. */
  get storedOutputs(): StoredOutputs | undefined {
    return this.hasBeenLive ? toStored(this.outputs!.book.memories, this.clock) : undefined;
  }

  override view(): Omit<BoardView, 'id'> {
    const view = super.view();
    if (!view.profile) return view;
    const { waiting, isAsking, states } = this.outputs!;
    return { ...view, waiting, asking: isAsking, outputs: view.status.state === 'live' ? states : [] };
  }

  override run<T>(work: (driver: Driver<Profile>, link: Link) => Promise<T>): Promise<T> {
    return super.run(async (driver, link) => {
      // Commands without pause leave no other moment, and one may follow its acknowledgement at once.
      this.noteTime();
      this.isWorking = true;
      try {
        return await work(driver, link);
      } finally {
        this.isWorking = false;
        this.workedAt = this.clock.now();
      }
    });
  }

  /** The user's answer to the question that a reconnect leaves. */
  answer(restore: boolean): Promise<void> {
    return this.run(() => this.outputs!.restorer.answer(restore));
  }

  protected override prepare(_: Driver<Profile>, arrival: Arrival): boolean {
    return this.outputs!.restorer.prepare(arrival);
  }

  protected override arrive(): Promise<void> {
    return this.outputs!.restorer.arrive();
  }

  protected override onReset(fallen: readonly string[], lostSettings?: Profile): void {
    this.outputs!.restorer.onReset(fallen, lostSettings);
  }

  protected override dueOff(): Assignment[] {
    // A level that is being set is not in the book yet, and would seem to be due to go off.
    return this.isWorking ? [] : this.outputs!.handOverDueOff();
  }

  protected override parkingLevels(): Assignment[] {
    return this.outputs!.parkingLevels().filter(
      ({ channel }) => this.controlOptions.parks?.(channel) ?? true,
    );
  }

  protected override onParked(): void {
    this.outputs!.onParked();
  }

  protected override undriven(): string[] {
    return this.outputs!.undriven;
  }

  protected override overtime(): string[] {
    return this.outputs!.limits.tripped;
  }

  protected override onJudged(): void {
    const outputs = this.outputs!;
    // A write that is under way puts back the memory that it began with.
    if (!this.isWorking) this.noteTime();
    if (this.status.state !== 'live' || this.isWorking || this.isTurnWanted) return;
    outputs.restorer.noticeChanges();
    if (!outputs.hasWork) return;
    this.isTurnWanted = true;
    // If the turn is refused or the link is lost, the next sample or tick finds the same work.
    void this.run(() => outputs.settle())
      .catch(() => undefined)
      .finally(() => (this.isTurnWanted = false));
  }

  private noteTime(): void {
    const { limits, setups } = this.outputs!;
    const hasTripped = this.status.state === 'live' && limits.tripOverdue(setups.limited, setups);
    this.releaseAcknowledged();
    const ended = limits.endOverrides();
    for (const pin of ended)
      this.report('change', message('override.ended', { channel: setups.labelOf(pin) }));
    if (hasTripped || ended.length > 0) this.emit('change');
  }

  private releaseAcknowledged(): void {
    const { limits } = this.outputs!;
    for (const pin of limits.tripped.filter((each) => this.overtimeAlarmOf(each)?.acknowledged)) {
      limits.release(pin);
      this.emit('change');
    }
  }

  private overtimeAlarmOf(pin: string): Alarm | undefined {
    const open = this.openAlarms.find(({ channel, side }) => channel === pin && side === 'overtime');
    return open && this.journal.entries.find(({ id }) => id === open.id);
  }

  private createKeeper(): void {
    const { clock, controlOptions } = this;
    const outputs = (this.outputs = new OutputKeeper(this.driver!, {
      clock,
      stateOf: (channel, side) => this.stateOf(channel, side),
      readingOf: (channel) => this.readingOf(channel),
      channels: () => this.channels,
      forgetReadings: () => this.forgetReadings(),
      mayWrite: () => this.rate !== null && !this.isEnding,
      report: (kind, text) => this.report(kind, text),
      save: async () => {
        this.emit('change');
        await controlOptions.save?.();
      },
    }));
    outputs.book.memories = fromStored(controlOptions.storedOutputs?.() ?? {}, clock);
    // The journal and the memories are saved apart, so a kill can leave one of them behind.
    for (const { channel, side, until } of this.journal.of(this.id)) {
      if (side === 'undriven' && until === null) outputs.loop.assumeFailed(channel);
      if (side === 'overtime' && until === null) outputs.limits.trip(channel, outputs.setups);
    }
  }

  /** A port pin can be driven at one level and read the other, as in a short circuit. */
  private checkReadBack(values: number[]): void {
    if (this.isWorking || this.sampledAt < this.workedAt) return;
    const { setups, loop } = this.outputs!;
    for (const pin of setups.ruled) {
      const level = this.driver!.levels[pin];
      if (level !== undefined && values[setups.channels.findIndex(({ id }) => id === pin)] !== level)
        loop.doubt(pin);
    }
  }
}
