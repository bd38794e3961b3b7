import type { Clock } from '../../clock';
import { Allowance } from './allowance';
import { eventOf, merged, subjectOf, type Report } from './report';

export const BURST = 10;
const FIRST_GAP_MS = 15_000;
export const LONGEST_GAP_MS = 2 * 3_600_000;
/** One allowance for all alarms that keep coming back. It comes to 118 of the 250 messages that ntfy.sh takes in a day. */
const REPEATS = { burst: 70, refillMs: 1_800_000 };
/** The gate checks at least this often, because a silence ends at a date and the system clock may be set before then. */
const LONGEST_SLEEP_MS = 60_000;

interface Subject {
  allowance: Allowance;
  passedAt: number;
  gapMs: number;
  /** Whether the last report that passed has told the receiver that something is wrong. */
  hasWarned: boolean;
  held?: Report;
}

interface Surroundings {
  clock: Clock;
  /** For how much longer the report's alarm is silenced. */
  silenceMs(report: Report): number;
  onPass(report: Report): void;
}

/** The first start and end after a quiet time are news, and do not depend on what other alarms have used. */
const isNews = ({ allowance }: Subject): boolean => allowance.left >= BURST - 1;

/**
 * Holds back the reports of an alarm that is silenced or keeps coming and going, and later passes its
 * latest state. In a flood it is the end that waits, so the receiver never takes an open alarm for over.
 */
export class FloodGate {
  readonly repeats: Allowance;
  private readonly subjects = new Map<string, Subject>();
  private cancel?: () => void;

  constructor(private readonly around: Surroundings) {
    this.repeats = new Allowance(around.clock, REPEATS.burst, REPEATS.refillMs);
  }

  get held(): Report[] {
    return [...this.subjects.values()].flatMap(({ held }) => held ?? []);
  }

  add(report: Report): void {
    this.hold(report);
    this.look();
  }

  /** Holds a report again that had passed, but was silenced before it could be delivered. */
  takeBack(report: Report): void {
    this.hold(report).hasWarned = false;
    this.look();
  }

  /** Passes what is due, and first what has waited longest. */
  look(): void {
    const holding = (): Subject[] => [...this.subjects.values()].filter(({ held }) => held);
    for (const subject of holding().sort((a, b) => a.passedAt - b.passedAt))
      if (subject.held && this.waitMs(subject) <= 0) this.pass(subject);
    this.cancel?.();
    const waits = holding().map((subject) => this.waitMs(subject));
    if (waits.length > 0)
      this.cancel = this.around.clock.after(Math.min(LONGEST_SLEEP_MS, ...waits), () => this.look());
  }

  /** Lets through all that is held only because of a flood. */
  open(): void {
    for (const subject of this.subjects.values())
      if (subject.held && this.around.silenceMs(subject.held) <= 0) this.pass(subject);
  }

  clear(): void {
    this.cancel?.();
    this.subjects.clear();
  }

  private hold(report: Report): Subject {
    const subject = this.subjects.get(subjectOf(report)) ?? {
      allowance: new Allowance(this.around.clock, BURST, LONGEST_GAP_MS),
      passedAt: -Number.MAX_VALUE,
      gapMs: FIRST_GAP_MS,
      hasWarned: false,
    };
    this.subjects.set(subjectOf(report), subject);
    subject.held = subject.held ? merged(subject.held, report) : report;
    return subject;
  }

  private waitMs(subject: Subject): number {
    const { allowance, passedAt, gapMs } = subject;
    const silenceMs = this.around.silenceMs(subject.held!);
    if (silenceMs > 0) return silenceMs;
    if (isNews(subject) || this.isUrgent(subject)) return 0;
    const ownWaitMs = allowance.left >= 1 ? 0 : passedAt + gapMs - this.around.clock.now();
    return Math.max(ownWaitMs, this.repeats.waitMs);
  }

  private isUrgent({ held, hasWarned }: Subject): boolean {
    return !hasWarned && eventOf(held!) === 'start';
  }

  private pass(subject: Subject): void {
    const { allowance } = subject;
    const report = subject.held!;
    if (allowance.left >= 2) subject.gapMs = FIRST_GAP_MS;
    else if (allowance.left < 1 && !this.isUrgent(subject))
      subject.gapMs = Math.min(2 * subject.gapMs, LONGEST_GAP_MS);
    if (!isNews(subject)) this.repeats.borrow();
    allowance.take();
    subject.held = undefined;
    subject.passedAt = this.around.clock.now();
    subject.hasWarned = eventOf(report) === 'start';
    this.around.onPass(report);
  }
}
