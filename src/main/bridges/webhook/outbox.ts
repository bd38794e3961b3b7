import { reasonOf, type Message } from '../../../shared/message';
import { Sleeper, type Clock } from '../../clock';
import { Allowance } from './allowance';
import { Refusal } from './refusal';
import { merged, subjectOf, type Report } from './report';

/** With more reports waiting than this, those that a later one has overtaken are dropped. */
export const MAX_BACKLOG = 100;
/** With more reports waiting than this, the oldest is dropped even if it is the only one about its alarm. */
export const MAX_WAITING = 1000;
const RETRY_MS = { first: 1000, longest: 120_000 };
/** Deliveries keep within the rate that an ntfy server allows by default. */
const PACE = { burst: 30, refillMs: 5000 };
const LASTING_MS = 30_000;

interface Surroundings {
  clock: Clock;
  /** Rejects with a Failure unless the receiver has taken it. */
  deliver(report: Report): Promise<void>;
  /** Asked before each attempt. A report that is not wanted now leaves through `onWithdrawn`. */
  isWanted(report: Report): boolean;
  onWithdrawn(report: Report): void;
  onRefused(reason: Message): void;
  onChange(): void;
  /** Called with a reason when deliveries have failed for a while, and without one when they work again. */
  onTrouble(reason?: Message): void;
}

/** Delivers reports one at a time and in order, and keeps trying. One that is refused is set aside. */
export class Outbox {
  waiting: Report[] = [];
  /** The latest refused report of each subject. Sending an older one again could undo a later message. */
  refused: Report[] = [];
  problem?: Message;
  /** The receiver has asked for a pause until then. */
  private notBefore = -Infinity;
  private failure?: { since: number; retryMs: number; isTold: boolean };
  private isSending = false;
  private sending = Promise.resolve();
  private readonly sleeper: Sleeper;
  private readonly pace: Allowance;

  constructor(private readonly around: Surroundings) {
    this.sleeper = new Sleeper(around.clock);
    this.pace = new Allowance(around.clock, PACE.burst, PACE.refillMs);
  }

  add(report: Report): void {
    const overtaken = this.refused.find((other) => subjectOf(other) === subjectOf(report));
    this.refused = this.refused.filter((other) => other !== overtaken);
    if (this.waiting.push(overtaken ? merged(overtaken, report) : report) > MAX_BACKLOG) this.dropOne();
    this.around.onChange();
    if (!this.isSending) this.sending = this.sendAll();
  }

  /** Cuts a pause short, unless the receiver has asked for it. Resolves once nothing waits. */
  tryNow(): Promise<void> {
    if (this.failure) this.failure.retryMs = RETRY_MS.first;
    this.sleeper.wake();
    return this.sending;
  }

  /** Forgets the receiver's refusals and pauses, after it was replaced or has accepted a test message. */
  startAfresh(): void {
    this.notBefore = -Infinity;
    if (this.waiting.length === 0) this.endFailure();
    for (const report of this.refused.splice(0)) this.add(report);
    void this.tryNow();
  }

  clear(): void {
    this.waiting = [];
    this.refused = [];
    this.notBefore = -Infinity;
    this.endFailure();
    this.sleeper.wake();
  }

  /** Drops one waiting report, but never the first, which may be on its way. */
  private dropOne(): void {
    const subjects = this.waiting.map(subjectOf);
    const lastOf = new Map(subjects.map((subject, index) => [subject, index]));
    const overtaken = subjects.findIndex((subject, index) => index > 0 && lastOf.get(subject)! > index);
    if (overtaken < 0 && subjects.length <= MAX_WAITING) return;
    const dropped = overtaken < 0 ? 1 : overtaken;
    const successor = overtaken < 0 ? 2 : subjects.indexOf(subjects[overtaken]!, overtaken + 1);
    this.waiting[successor]!.leftOut += this.waiting[dropped]!.leftOut + 1;
    this.waiting.splice(dropped, 1);
  }

  private async sendAll(): Promise<void> {
    this.isSending = true;
    for (let report; (report = this.waiting[0]);) {
      const dueInMs = Math.max(this.pace.waitMs, this.notBefore - this.around.clock.now());
      const pauseMs = dueInMs || (await this.attempt(report));
      if (pauseMs > 0) await this.sleeper.sleep(pauseMs);
    }
    this.isSending = false;
  }

  /** Gives the time to wait before the next attempt. */
  private async attempt(report: Report): Promise<number> {
    const { deliver, isWanted, onWithdrawn, onChange } = this.around;
    if (!isWanted(report)) {
      this.waiting.shift();
      onWithdrawn(report);
      if (this.waiting.length === 0) this.endFailure();
      onChange();
      return 0;
    }
    try {
      await deliver(report);
      this.waiting = this.waiting.filter((other) => other !== report);
      this.endFailure();
    } catch (error) {
      if (this.waiting[0] !== report) return 0;
      if (!(error instanceof Refusal && error.isFinal)) return this.noteFailure(error);
      this.setAside(report, error.reason);
    }
    this.pace.take();
    onChange();
    return 0;
  }

  private setAside(report: Report, reason: Message): void {
    this.waiting.shift();
    const successor = this.waiting.find((other) => subjectOf(other) === subjectOf(report));
    if (successor) successor.leftOut += report.leftOut + 1;
    else if (!report.isReminder) this.refused = [...this.refused, report].slice(-MAX_WAITING);
    this.endFailure();
    this.problem = reason;
    this.around.onRefused(reason);
  }

  /** Gives the time to wait before the next attempt. */
  private noteFailure(error: unknown): number {
    const now = this.around.clock.now();
    this.problem = reasonOf(error);
    this.notBefore = now + (error instanceof Refusal ? error.waitMs : 0);
    const failure = (this.failure ??= { since: now, retryMs: RETRY_MS.first, isTold: false });
    if (!failure.isTold && this.notBefore - failure.since >= LASTING_MS) {
      failure.isTold = true;
      this.around.onTrouble(this.problem);
    }
    const { retryMs } = failure;
    failure.retryMs = Math.min(2 * retryMs, RETRY_MS.longest);
    return retryMs;
  }

  private endFailure(): void {
    if (this.failure?.isTold) this.around.onTrouble();
    this.failure = undefined;
    this.problem = undefined;
  }
}
