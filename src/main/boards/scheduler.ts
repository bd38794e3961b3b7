import type { Rate } from '../../shared/firmware/profile-base';
import type { Profile } from '../../shared/firmware/registry';
import { Failure, message, reasonOf } from '../../shared/message';
import { Sleeper } from '../clock';
import type { Driver } from '../drivers/driver';
import { GaveWay, LinkFault, type Link } from '../link/link';
import { headStartMs, nextGuardAt } from './guard-plan';

/** Even at a slow rate the board is asked this often, so that a loss or a shift is noticed. */
const HEARTBEAT_MS = 1000;
/** Polls that are later than this are given up instead of caught up. */
const MAX_BACKLOG_MS = 500;
/** A sample that waits for a guard gets one of its own if the next poll is further away than this. */
const CONFIRM_MS = 35;
/** The effect of a command gets a sample of its own if the next one is further away than this. */
const FEEDBACK_MS = 100;
/** Commands can hold up a poll for this long. Then it runs between them, or no alarm would see a reading. */
const OVERDUE_MS = 50;
const MAX_WAITING_COMMANDS = 64;

interface Command {
  run(): Promise<void>;
  refuse(error: unknown): void;
}

interface SchedulerOwner {
  /** With null, the board is polled only to watch the link, and gives no samples. */
  rate(): Rate | null;
  /** `sentAt` is monotonic. */
  onSample(sentAt: number, values: number[]): void;
  /** Some work has ended, and the driver's state may have changed. */
  onWorked(): void;
}

/** Runs one connection's work in turn: parking first, then recovery, an overdue poll, commands, and polls. */
export class Scheduler {
  private readonly commands: Command[] = [];
  private parking?: Command;
  private readonly sleeper: Sleeper;
  private dueAt: number;
  private polledAt: number;
  private period = NaN;
  private polls = 0;
  private hasUnsampledCommand = false;
  private ended?: Failure;

  constructor(
    private readonly link: Link,
    private readonly driver: Driver<Profile>,
    private readonly owner: SchedulerOwner,
  ) {
    this.sleeper = new Sleeper(link.wire.clock);
    this.dueAt = this.polledAt = link.wire.clock.now();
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

  get isParkingDue(): boolean {
    return this.parking !== undefined;
  }

  /** Runs `work` next. Commands that still wait are refused. */
  park(work: () => Promise<void>): Promise<void> {
    return new Promise((resolve, refuse) => {
      if (this.ended) return refuse(this.ended);
      this.refuseWaiting(new Failure('board.away', { cause: message('board.closed') }));
      this.parking = { run: () => work().then(resolve, refuse), refuse };
      this.sleeper.wake();
    });
  }

  /** Runs until the connection ends, and gives the reason. */
  async run(): Promise<unknown> {
    try {
      for (;;) {
        await this.step().catch((error: unknown) => {
          if (!(error instanceof LinkFault || error instanceof GaveWay)) throw error;
        });
      }
    } catch (error) {
      this.ended = new Failure('board.away', { cause: reasonOf(error) });
      this.refuseWaiting(this.ended);
      this.parking?.refuse(error);
      return error;
    }
  }

  private refuseWaiting(error: Failure): void {
    for (const command of this.commands.splice(0)) command.refuse(error);
  }

  private async step(): Promise<void> {
    const { link, parking } = this;
    link.checkIdle();
    if (parking) {
      this.parking = undefined;
      return parking.run();
    }
    if (link.needsRecovery) return this.recover();
    const now = link.wire.clock.now();
    this.adoptRate(now);
    const command = this.isPollOverdue(now) ? undefined : this.commands.shift();
    if (command) {
      await command.run();
      this.hasUnsampledCommand = true;
      return this.owner.onWorked();
    }
    const dueAt = this.dueAt - headStartMs(link, this.period, this.polls);
    const guard = this.isGuardDue(now, dueAt);
    // A guarded request starts early, so that its held-back last byte is on time.
    const startAt = dueAt - (guard && link.needsGuards ? link.guardBudget.lastHeldMs : 0);
    if (now >= startAt) return this.poll(now, guard);
    // A sample may call for a command, so the next step looks again.
    if (!link.publishProven()) return this.idle(now, startAt);
  }

  private async idle(now: number, nextPollAt: number): Promise<void> {
    const { link } = this;
    const spareMs = nextPollAt - now;
    if (this.hasUnsampledCommand && this.period < Infinity && spareMs > FEEDBACK_MS)
      return this.sample(link.needsGuards);
    const heartbeatAt = this.polledAt + HEARTBEAT_MS;
    const waitsForGuard = link.hasUnconfirmed && link.confirmsByGuard;
    const guardAt = link.repliedAt.guarded === -Infinity ? now : Math.max(now, link.guardBudget.affordableAt);
    const confirmAt = waitsForGuard && nextPollAt - guardAt > CONFIRM_MS ? guardAt : Infinity;
    if (now >= confirmAt || (now >= heartbeatAt && spareMs > HEARTBEAT_MS / 2)) {
      // This poll gives no sample. It watches the link, and confirms the samples that wait for a guard.
      await this.driver.poll(link.needsGuards);
      this.polledAt = link.wire.clock.now();
      return;
    }
    const quietAt = link.hasUnconfirmed && !waitsForGuard ? link.quietAt : Infinity;
    const wakeAt = Math.min(nextPollAt, confirmAt, quietAt, heartbeatAt > now ? heartbeatAt : Infinity);
    await this.sleeper.sleep(Math.max(0, wakeAt - now));
  }

  /** Lateness counts from the last poll's end at the earliest, so that commands get their turn when polls are behind. */
  private isPollOverdue(now: number): boolean {
    return now - Math.max(this.dueAt, this.polledAt) >= OVERDUE_MS;
  }

  private isGuardDue(now: number, dueAt: number): boolean {
    const { link, period } = this;
    const guardAt = nextGuardAt(link, period, now - dueAt >= period);
    // Judged by `now`, a poll that a coarse timer has made late would be held up by a guard as well.
    return guardAt < Infinity && Math.max(this.polledAt, dueAt) >= guardAt;
  }

  private adoptRate(now: number): void {
    const rate = this.owner.rate();
    const period = rate === null ? Infinity : rate === 'max' ? 0 : 1000 / rate;
    if (period !== this.period) this.dueAt = rate === null ? Infinity : now;
    this.period = period;
  }

  private async recover(): Promise<void> {
    await this.link.recover(() => this.driver.recover('fault'));
    this.dueAt = Math.max(this.dueAt, this.link.wire.clock.now());
    this.owner.onWorked();
  }

  private poll(now: number, guard: boolean): Promise<void> {
    // Absolute deadlines hold the mean rate even where timers are coarse.
    this.dueAt = (now - this.dueAt > MAX_BACKLOG_MS ? now : this.dueAt) + this.period;
    this.polls++;
    return this.sample(guard);
  }

  private async sample(guard: boolean): Promise<void> {
    const { link } = this;
    const toValues = await this.driver.poll(guard);
    this.hasUnsampledCommand = false;
    this.polledAt = link.wire.clock.now();
    const { sentAt } = link.wire;
    link.whenConfirmed(() => this.owner.onSample(sentAt, toValues(sentAt)));
  }
}
