const ALARM_COUNT = 3;
const WINDOW_MS = 600_000;

/** Notices a reading that keeps going away, as with a loose contact. Each gap alone may be too short for "no reading". */
export class Dropouts {
  /** When the latest dropouts began. */
  private starts: number[] = [];
  private frequentUntil: number;

  /** `wereFrequent`: the alarm was open when the app last ran. */
  constructor(wereFrequent: boolean, now: number) {
    this.frequentUntil = wereFrequent ? now + WINDOW_MS : -Infinity;
  }

  /** A dropout is known by its start, so noting it again changes nothing. */
  note(start: number): void {
    if (this.starts.at(-1) === start) return;
    this.starts = [...this.starts.filter((earlier) => start - earlier < WINDOW_MS), start].slice(
      -ALARM_COUNT,
    );
    if (this.starts.length === ALARM_COUNT || this.areFrequent(start)) this.frequentUntil = start + WINDOW_MS;
  }

  /** Dropouts count as frequent until a whole window has passed without one. */
  areFrequent(now: number): boolean {
    return now < this.frequentUntil;
  }
}
