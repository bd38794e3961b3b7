import type { Rate } from '../../shared/firmware/profile-base';
import type { Profile } from '../../shared/firmware/registry';
import { Failure, reasonOf } from '../../shared/message';
import { Sleeper } from '../clock';
import type { Driver } from '../drivers/driver';
import { LinkFault, type Link } from '../link/link';

/** Guards cost a few milliseconds, and samples wait for the next one. */
const GUARD_INTERVAL_MS = { always: 20, withTimeToSpare: 100, atLeast: 500 };
/** Even at a slow rate the board is asked this often, so that a loss or a shift is noticed. */
const HEARTBEAT_MS = 1000;
/** Polls that are later than this are given up instead of caught up. */
const MAX_BACKLOG_MS = 500;
/** How long an idle line must stay quiet to confirm a sample. */
const SETTLE_MS = 60;
/** The effect of a command gets a sample of its own if the next one is further away than this. */
const FEEDBACK_MS = 100;
const MAX_WAITING_COMMANDS = 64;

interface Command {
  run(): Promise<void>;
  refuse(error: unknown): void;
}

export interface SchedulerOwner {
  /** null polls for no samples, only to watch the link. */
  rate(): Rate | null;
  onSample(time: number, values: number[]): void;
  /** Some work has ended, and the driver's state may have changed. */
  onWorked(): void;
}

/** Runs one connection's work in turn: recovery first, then the user's commands, then polls. */
export class Scheduler {
  /** Set by the link's owner after a fault. */
  needsRecovery = false;
  private readonly commands: Command[] = [];
  private readonly sleeper: Sleeper;
  private dueAt: number;
  private checkedAt: number;
  private period = NaN;
  private hasUnsampledCommand = false;
  private ended?: Failure;

  constructor(
    private readonly link: Link,
    private readonly driver: Driver<Profile>,
    private readonly owner: SchedulerOwner,
  ) {
    this.sleeper = new Sleeper(link.wire.clock);
    this.dueAt = this.checkedAt = link.wire.clock.now();
    link.wire.onLost = () => this.sleeper.wake();
  }

  submit<T>(work: () => Promise<T>): Promise<T> {
    return new Promise((resolve, refuse) => {
      if (this.ended) return refuse(this.ended);
      if (this.commands.length >= MAX_WAITING_COMMANDS) return refuse(new Failure('board.busy'));
      this.commands.push({ run: () => work().then(resolve, refuse), refuse });
      this.sleeper.wake();
    });
  }

  /** Runs until the connection ends, and gives the reason. */
  async run(): Promise<unknown> {
    try {
      for (;;) {
        await this.step().catch((error: unknown) => {
          if (!(error instanceof LinkFault)) throw error;
        });
      }
    } catch (error) {
      this.ended = new Failure('board.away', { cause: reasonOf(error) });
      for (const command of this.commands.splice(0)) command.refuse(this.ended);
      return error;
    }
  }

  private async step(): Promise<void> {
    this.link.checkIdle();
    if (this.needsRecovery) return this.recover();
    const command = this.commands.shift();
    if (command) {
      await command.run();
      this.hasUnsampledCommand = true;
      return this.owner.onWorked();
    }
    const now = this.link.wire.clock.now();
    this.followRate(now);
    if (now >= this.dueAt) return this.poll(now);
    if (this.hasUnsampledCommand && this.period < Infinity && this.dueAt - now > FEEDBACK_MS)
      return this.sample(this.link.needsGuards);
    const interval = this.link.hasUnconfirmed ? SETTLE_MS : HEARTBEAT_MS;
    const checkAt = this.checkedAt + interval;
    if (now >= checkAt && this.dueAt - now > interval / 2) {
      // Not for a sample: it watches the link, and confirms what a quiet line could not.
      await this.driver.poll(this.link.needsGuards);
      this.checkedAt = this.link.wire.clock.now();
      return;
    }
    await this.sleeper.sleep(Math.min(this.dueAt, checkAt > now ? checkAt : Infinity) - now);
  }

  private followRate(now: number): void {
    const rate = this.owner.rate();
    const period = rate === null ? Infinity : rate === 'max' ? 0 : 1000 / rate;
    if (period !== this.period) this.dueAt = rate === null ? Infinity : now;
    this.period = period;
  }

  private async recover(): Promise<void> {
    await this.link.align();
    this.needsRecovery = false;
    await this.driver.recover('fault');
    if (!this.needsRecovery) this.link.garbled = false;
    this.dueAt = Math.max(this.dueAt, this.link.wire.clock.now());
    this.owner.onWorked();
  }

  private async poll(now: number): Promise<void> {
    const { link, period } = this;
    const lateness = now - this.dueAt;
    // Absolute deadlines hold the mean rate even where timers are coarse.
    this.dueAt = (lateness > MAX_BACKLOG_MS ? now : this.dueAt) + period;
    const { always, withTimeToSpare, atLeast } = GUARD_INTERVAL_MS;
    const guardAfter = period >= always ? 0 : lateness < period ? withTimeToSpare : atLeast;
    await this.sample(link.needsGuards && now - link.lastGuardAt >= guardAfter);
  }

  private async sample(guard: boolean): Promise<void> {
    const { link } = this;
    const toValues = await this.driver.poll(guard);
    this.hasUnsampledCommand = false;
    this.checkedAt = link.wire.clock.now();
    const time = link.wire.clock.wall(link.wire.sentAt);
    link.whenConfirmed(() => this.owner.onSample(time, toValues(time)));
  }
}
