import { levelFor, type OutputSetup } from '../../shared/alarms';
import type { Level } from '../../shared/pins';

export type ConditionState = boolean | 'missing' | 'unknown';

const RETRY_MS = 2000;

/** Decides the level of one output from the alarms that it follows. Times are monotonic. */
export class Follower {
  /** Its last write failed. */
  hasFailed: boolean;
  private isOn?: boolean;
  private switchedAt = -Infinity;
  /** The level that the board took last. */
  private written?: Level;
  private triedAt = -Infinity;

  constructor(
    public setup: OutputSetup,
    hadFailed = false,
  ) {
    this.hasFailed = hadFailed;
  }

  /** The level that the pin should have now. Undefined leaves it as it is. */
  wantedLevel(states: ConditionState[], now: number): Level | undefined {
    const isOn = this.decide(states, now);
    return isOn === undefined ? undefined : levelFor(isOn, this.setup.activeLow);
  }

  /** `reported` is the pin's level in a sample from after the last write. */
  needsWrite(level: Level, reported: number | undefined, now: number): boolean {
    if (this.hasFailed) return level !== this.written || now - this.triedAt >= RETRY_MS;
    return level !== this.written || (reported !== undefined && reported !== level);
  }

  onWritten(level: Level, wasTaken: boolean, now: number): void {
    [this.written, this.hasFailed, this.triedAt] = [level, !wasTaken, now];
    if (!wasTaken) return;
    const isOn = level === levelFor(true, this.setup.activeLow);
    // Starting off is no switching, so the first alarm does not have to wait.
    if (isOn !== (this.isOn ?? false)) this.switchedAt = now;
    this.isOn = isOn;
  }

  /** The board was away, so the pin may be at any level. */
  forgetLevel(): void {
    this.written = undefined;
  }

  private decide(states: ConditionState[], now: number): boolean | undefined {
    const { whenMissing, minOnSeconds, minOffSeconds, activeLow } = this.setup;
    // Left alone after a reset, an active-low output would be on.
    const held = this.isOn ?? (activeLow ? false : undefined);
    const isCalledFor = states.includes(true);
    if (!isCalledFor && states.includes('missing'))
      return whenMissing === 'hold' ? held : whenMissing === 'on';
    if (!isCalledFor && states.includes('unknown')) return held;
    const leastMs = 1000 * (this.isOn ? minOnSeconds : minOffSeconds);
    return now - this.switchedAt < leastMs ? this.isOn : isCalledFor;
  }
}
