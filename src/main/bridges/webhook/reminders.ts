import { isSilenced, type Alarm } from '../../../shared/alarms';
import type { AlarmJournal } from '../../alarms/journal';
import { wallNow, type Clock } from '../../clock';
import { Allowance } from './allowance';
import type { Report } from './report';

/** One allowance for all reminders. It comes to 78 of the 250 messages that ntfy.sh takes in a day. */
const REMINDERS = { burst: 30, refillMs: 1_800_000 };
const SHORTEST_LOOK_MS = 1000;
const LOOKS_PER_INTERVAL = 60;

interface Surroundings {
  clock: Clock;
  journal: AlarmJournal;
  /** Reminders do not pile up behind a receiver that is down. */
  isBusy(): boolean;
  onDue(report: Report): void;
}

export const needsReminder = (alarm: Alarm, time: number): boolean =>
  alarm.until === null && !alarm.acknowledged && !isSilenced(alarm, time);

/** Repeats each open alarm until it is acknowledged. */
export class Reminders {
  readonly allowance: Allowance;
  /** When the receiver last heard of each open alarm, by its id. */
  toldAt: Record<string, number> = {};
  private intervalMs = 0;
  private cancel?: () => void;

  constructor(private readonly around: Surroundings) {
    this.allowance = new Allowance(around.clock, REMINDERS.burst, REMINDERS.refillMs);
  }

  /** With null, no reminders are sent. */
  repeatEvery(minutes: number | null): void {
    this.cancel?.();
    this.intervalMs = (minutes ?? 0) * 60_000;
    if (minutes !== null) this.lookLater();
  }

  noteTold({ id }: Alarm): void {
    if (this.intervalMs === 0) return;
    const { journal, clock } = this.around;
    const times = { ...this.toldAt, [id]: Math.round(wallNow(clock)) } as Record<string, number>;
    const open = journal.entries.filter((alarm) => alarm.until === null && alarm.id in times);
    this.toldAt = Object.fromEntries(open.map((alarm) => [alarm.id, times[alarm.id]!]));
  }

  private lookLater(): void {
    const waitMs = Math.max(SHORTEST_LOOK_MS, this.intervalMs / LOOKS_PER_INTERVAL, this.allowance.waitMs);
    this.cancel = this.around.clock.after(waitMs, () => {
      this.look();
      this.lookLater();
    });
  }

  private look(): void {
    const { clock, journal, isBusy, onDue } = this.around;
    if (isBusy()) return;
    const now = wallNow(clock);
    // A time in the future means that the system clock was set back, which must not stop the reminders.
    const quietMs = ({ id, since }: Alarm): number => Math.abs(now - (this.toldAt[id] ?? since));
    const due = journal.entries.filter(
      (alarm) => needsReminder(alarm, now) && quietMs(alarm) >= this.intervalMs,
    );
    for (const alarm of due.sort((a, b) => quietMs(b) - quietMs(a))) {
      if (this.allowance.waitMs > 0) return;
      this.allowance.take();
      this.noteTold(alarm);
      onDue({ alarm: { ...alarm }, leftOut: 0, isReminder: true });
    }
  }
}
