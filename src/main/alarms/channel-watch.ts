import { SIDES, type AlarmKind, type Side } from '../../shared/alarms';
import { hasCondition, shownValue, type ChannelInfo, type Remarks } from '../../shared/channels';
import { Dropouts } from './dropouts';
import { LimitLatch } from './limit-latch';

/** Where a channel names no hysteresis, it gets the datasheet's: this many steps of its resolution. */
const BAND_STEPS = 2;
/** A value that is away for less, such as a speed just after a gap, does not count as missing. */
const MISSING_MS = 300;

/** Whether an alarm holds. "unknown" is too early to say. */
export type ConditionState = boolean | 'missing' | 'unknown';

/** A number in the shown unit, or why there is none. */
export type Reading = number | 'missing' | 'unknown';

const withoutName = (channel: ChannelInfo): string => JSON.stringify({ ...channel, name: '' });
const isJudgedAlike = (a: ChannelInfo, b: ChannelInfo): boolean =>
  a === b || withoutName(a) === withoutName(b);

/** Holds one channel's readings against its limits. Times are monotonic. */
export class ChannelWatch {
  /** The last reading that counted, in the shown unit. */
  value = NaN;
  private readonly latches: Record<Side, LimitLatch>;
  /** The board's own alarm, which it sends in place of a reading. */
  private boardAlarm?: Side;
  private heardAt: number;
  private missingSince?: number;
  /** A "no reading" alarm ends only with a reading. */
  private isSilent: boolean;
  /** Whether the last reading is from after the board last came back. */
  private isFresh = false;
  /** Whether the channel was sampled since the board came back. Until then, a missing reading may have returned. */
  private wasLookedFor = false;
  private readonly dropouts: Dropouts;
  private dropsOut = false;
  /** The channel's limits and scale as they were for the last two readings, the newer first. */
  private judgedUnder: ChannelInfo[] = [];

  /** `standing` are the alarms that held when the app last ran. */
  constructor(
    public channel: ChannelInfo,
    now: number,
    standing: AlarmKind[] = [],
  ) {
    this.latches = {
      high: new LimitLatch(standing.includes('high')),
      low: new LimitLatch(standing.includes('low')),
    };
    this.boardAlarm = SIDES.find((side) => standing.includes(`board-${side}`));
    this.isSilent = standing.includes('missing');
    this.heardAt = now;
    this.dropouts = new Dropouts(standing.includes('dropouts'), now);
  }

  get hasBoardAlarm(): boolean {
    return this.boardAlarm !== undefined;
  }

  get hasReading(): boolean {
    return !Number.isNaN(this.value) && this.missingSince === undefined && !this.isSilent;
  }

  /** Whether a reading has been held against the present limits. */
  get isJudged(): boolean {
    return this.judgedUnder[0] !== undefined && isJudgedAlike(this.judgedUnder[0], this.channel);
  }

  /** Whether the last reading was the first under other limits or another scale. */
  get wasJustEdited(): boolean {
    const [last, before] = this.judgedUnder;
    return last !== undefined && !isJudgedAlike(last, before!);
  }

  take(reported: number, remark: Remarks[string], now: number, isFresh: boolean): void {
    if (remark === 'unsettled') return;
    const { channel } = this;
    this.boardAlarm = remark;
    this.wasLookedFor ||= isFresh;
    if (Number.isNaN(reported) || !this.fitsItsAlarms()) {
      this.missingSince ??= now;
      if (remark) this.isFresh = isFresh;
      return;
    }
    this.noteDropout(now);
    this.judgedUnder = [channel, this.judgedUnder[0] ?? channel];
    this.value = shownValue(channel, reported);
    this.heardAt = now;
    this.missingSince = undefined;
    this.isSilent = false;
    this.isFresh = isFresh;
    const delayMs = 1000 * (channel.delaySeconds ?? 0);
    for (const side of SIDES) {
      const latch = this.latches[side];
      const limit = this.limitOf(side);
      if (limit === undefined) this.latches[side] = new LimitLatch();
      else {
        const step = channel.resolutionAt?.[side] ?? channel.resolution ?? 0;
        const band = channel.kind === 'level' ? 0 : (channel.hysteresis ?? BAND_STEPS * step);
        const excess = side === 'high' ? this.value - limit : limit - this.value;
        latch.update(excess, band, Math.abs(limit) + band, delayMs, now);
      }
    }
  }

  /** Counts the channel's silence from `now`, so that time without a board raises no "no reading" alarm. */
  restartSilence(now: number): void {
    this.heardAt = now;
  }

  forgetReading(): void {
    this.isFresh = false;
    this.wasLookedFor = false;
  }

  checkSilence(now: number, allowedMs: number): void {
    this.noteDropout(now);
    if (now - this.heardAt < allowedMs) return;
    this.isSilent = true;
    this.wasLookedFor = true;
  }

  /** Gives the alarms that hold. `isNeeded` says that the channel has a limit, or that an output follows it. */
  alarms(isNeeded: boolean, now: number): AlarmKind[] {
    const kinds: AlarmKind[] = SIDES.filter(
      (side) => this.latches[side].isSet && hasCondition(this.channel, side),
    );
    if (this.boardAlarm) kinds.push(`board-${this.boardAlarm}`);
    if (this.isSilent && isNeeded) kinds.push('missing');
    // A sensor that has died altogether has not stopped dropping out.
    this.dropsOut = this.dropouts.areFrequent(now) || (this.dropsOut && !this.hasReading);
    if (isNeeded && this.dropsOut) kinds.push('dropouts');
    return kinds;
  }

  /** The state of the high or low alarm, for an output that follows it. */
  stateOf(side: Side, now: number): ConditionState {
    const hasOwnLimit = hasCondition(this.channel, side);
    // The board's alarm says nothing of a limit on the PC.
    if (this.boardAlarm && !hasOwnLimit) return this.isFresh ? this.boardAlarm === side : 'unknown';
    if (this.isSilent || this.isMissing(now)) return this.wasLookedFor ? 'missing' : 'unknown';
    if (!this.isFresh || Number.isNaN(this.value)) return 'unknown';
    if (!hasOwnLimit) return this.channel.kind === 'level' ? 'missing' : false;
    return this.latches[side].isSet;
  }

  /** The reading, for a thermostat. One from before the channel was given another scale says nothing. */
  reading(now: number): Reading {
    if (this.isSilent || this.isMissing(now)) return this.wasLookedFor ? 'missing' : 'unknown';
    if (!this.isFresh || !this.isJudged || Number.isNaN(this.value)) return 'unknown';
    return this.channel.kind === 'number' ? this.value : 'missing';
  }

  private isMissing(now: number): boolean {
    return now - (this.missingSince ?? Infinity) >= MISSING_MS;
  }

  /** The board's own alarm hides the reading too, but is no sign of a bad contact. */
  private noteDropout(now: number): void {
    if (this.isMissing(now) && !this.boardAlarm) this.dropouts.note(this.missingSince!);
  }

  /** A digital level has 0.5 as its limit, so that it can be judged like a number. */
  private limitOf(side: Side): number | undefined {
    const { channel } = this;
    if (channel.kind === 'number') return channel[side];
    return channel.alarmWhen === side ? 0.5 : undefined;
  }

  /** A level where a number is expected is no reading, and neither is the reverse. */
  private fitsItsAlarms(): boolean {
    const { kind, high, low, alarmWhen } = this.channel;
    const hasLimit = (high ?? low) !== undefined;
    const hasLevel = alarmWhen !== undefined;
    return kind === 'level' ? hasLevel || !hasLimit : hasLimit || !hasLevel;
  }
}
