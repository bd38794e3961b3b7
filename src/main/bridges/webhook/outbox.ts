import { reasonOf, type Message } from '../../../shared/message';
import { Sleeper, type Clock } from '../../clock';
import { Allowance } from './allowance';
import { subjectOf, type Report } from './report';

/** Past this, reports that a later one has overtaken are dropped. */
export const MAX_BACKLOG = 100;
/** Past this, the oldest goes whatever it says. It takes that many different alarms. */
export const MAX_WAITING = 1000;
const RETRY_MS = { first: 1000, longest: 120_000 };
/** Within what an ntfy server allows by default. */
const PACE = { burst: 30, refillMs: 5000 };
const LASTING_MS = 30_000;

interface Surroundings {
  clock: Clock;
  /** Rejects with a Failure unless the receiver has taken it. */
  deliver(report: Report): Promise<void>;
  onChange(): void;
  /** Deliveries have failed for a while or, without a reason, work again. */
  onTrouble(reason?: Message): void;
}

/** Delivers reports one at a time and in order, and keeps trying. */
export class Outbox {
  waiting: Report[] = [];
  problem?: Message;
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
    if (this.waiting.push(report) > MAX_BACKLOG) this.dropOne();
    this.around.onChange();
    if (!this.isSending) this.sending = this.sendAll();
  }

  /** Cuts a pause short. Resolves once nothing waits. */
  tryNow(): Promise<void> {
    if (this.failure) this.failure.retryMs = RETRY_MS.first;
    this.sleeper.wake();
    return this.sending;
  }

  clear(): void {
    this.waiting = [];
    this.endFailure();
    this.sleeper.wake();
  }

  /** The first may be on its way, so it stays. */
  private dropOne(): void {
    const subjects = this.waiting.map(subjectOf);
    const lastOf = new Map(subjects.map((subject, index) => [subject, index]));
    const overtaken = subjects.findIndex((subject, index) => index > 0 && lastOf.get(subject)! > index);
    if (overtaken < 0 && subjects.length <= MAX_WAITING) return;
    const [dropped, heir] =
      overtaken < 0 ? [1, 2] : [overtaken, subjects.indexOf(subjects[overtaken]!, overtaken + 1)];
    this.waiting[heir]!.leftOut += this.waiting[dropped]!.leftOut + 1;
    this.waiting.splice(dropped, 1);
  }

  private async sendAll(): Promise<void> {
    this.isSending = true;
    for (let report; (report = this.waiting[0]);) {
      const pauseMs = this.pace.waitMs || (await this.attempt(report));
      if (pauseMs > 0) await this.sleeper.sleep(pauseMs);
    }
    this.isSending = false;
  }

  /** Gives the time to wait before the next attempt. */
  private async attempt(report: Report): Promise<number> {
    const { clock, deliver, onChange, onTrouble } = this.around;
    try {
      await deliver(report);
      this.pace.take();
      this.waiting = this.waiting.filter((other) => other !== report);
      this.endFailure();
      onChange();
      return 0;
    } catch (error) {
      if (this.waiting[0] !== report) return 0;
      this.problem = reasonOf(error);
      const failure = (this.failure ??= { since: clock.now(), retryMs: RETRY_MS.first, isTold: false });
      if (!failure.isTold && clock.now() - failure.since >= LASTING_MS) {
        failure.isTold = true;
        onTrouble(this.problem);
      }
      const { retryMs } = failure;
      failure.retryMs = Math.min(2 * retryMs, RETRY_MS.longest);
      return retryMs;
    }
  }

  private endFailure(): void {
    if (this.failure?.isTold) this.around.onTrouble();
    this.failure = this.problem = undefined;
  }
}
