import type { Clock } from '../../clock';
import { Allowance } from './allowance';
import { subjectOf, type Report } from './report';

export const BURST = 10;
const FIRST_GAP_MS = 15_000;
export const LONGEST_GAP_MS = 600_000;

interface Subject {
  allowance: Allowance;
  passedAt: number;
  gapMs: number;
  held?: Report;
  cancel?(): void;
}

/** Thins out an alarm that keeps coming and going, without delaying any other. Its latest state always passes. */
export class FloodGate {
  private readonly subjects = new Map<string, Subject>();

  constructor(
    private readonly clock: Clock,
    private readonly onPass: (report: Report) => void,
  ) {}

  get held(): Report[] {
    return [...this.subjects.values()].flatMap(({ held }) => held ?? []);
  }

  add(report: Report): void {
    const subject = this.subjects.get(subjectOf(report)) ?? {
      allowance: new Allowance(this.clock, BURST, LONGEST_GAP_MS),
      passedAt: -Infinity,
      gapMs: FIRST_GAP_MS,
    };
    this.subjects.set(subjectOf(report), subject);
    const { held, allowance, passedAt, gapMs } = subject;
    subject.held = held ? { ...report, leftOut: report.leftOut + held.leftOut + 1 } : report;
    if (held) return;
    const waitMs = allowance.left >= 1 ? 0 : passedAt + gapMs - this.clock.now();
    if (waitMs <= 0) this.pass(subject);
    else subject.cancel = this.clock.after(waitMs, () => this.pass(subject));
  }

  /** Lets through what is held, and forgets the floods. */
  open(): void {
    for (const subject of this.subjects.values()) {
      subject.cancel?.();
      if (subject.held) this.pass(subject);
    }
    this.subjects.clear();
  }

  private pass(subject: Subject): void {
    const { held, allowance } = subject;
    if (allowance.left < 1) subject.gapMs = Math.min(2 * subject.gapMs, LONGEST_GAP_MS);
    else if (allowance.left >= 2) subject.gapMs = FIRST_GAP_MS;
    allowance.take();
    [subject.held, subject.passedAt] = [undefined, this.clock.now()];
    this.onPass(held!);
  }
}
