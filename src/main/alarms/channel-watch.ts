import { SIDES, type AlarmKind, type Side } from '../../shared/alarms';
import { hasCondition, shownValue, type ChannelInfo, type Remarks } from '../../shared/channels';
import { Dropouts } from './dropouts';
import { LimitLatch } from './limit-latch';

/** The datasheet's hysteresis. */
const BAND_STEPS = 2;
/** A value that is away for less, such as a speed just after a gap, does not count as missing. */
const MISSING_MS = 300;

/** Whether an alarm holds. "unknown" is too early to say. */
export type ConditionState = boolean | 'missing' | 'unknown';

const withoutName = (channel: ChannelInfo): string => JSON.stringify({ ...channel, name: '' });
const isJudgedAlike = (a: ChannelInfo, b: ChannelInfo): boolean =>
  a === b || withoutName(a) === withoutName(b);

/** Holds one channel's readings against its limits. Times are monotonic. */
export class ChannelWatch {
  /** The last reading that counted, in the shown unit. */
  value = NaN;
  private readonly latches: Record<Side, LimitLatch>;
  /** The board's own alarm, which it sends in place of a reading. */
  private onBoard?: Side;
  private heardAt: number;
  private missingSince?: number;
  /** A "no reading" alarm ends only with a reading. */
  private isSilent: boolean;
  /** Whether the last reading is from after the board last came back. */
  private isFresh = false;
  /** Whether it was looked for since then. A reading that was missing before may be back. */
  private wasLookedFor = false;
  private readonly dropouts: Dropouts;
  private dropsOut = false;
  /** The descriptions under which the last two readings were judged, the newer first. */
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
    this.onBoard = SIDES.find((side) => standing.includes(`board-${side}`));
    this.isSilent = standing.includes('missing');
    this.heardAt = now;
    this.dropouts = new Dropouts(standing.includes('dropouts'), now);
  }

  get hasBoardAlarm(): boolean {
    return this.onBoard !== undefined;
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
    this.onBoard = remark;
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
        const band =
          channel.kind === 'level' ? 0 : (channel.hysteresis ?? BAND_STEPS * (channel.resolution ?? 0));
        const excess = side === 'high' ? this.value - limit : limit - this.value;
        latch.update(excess, band, Math.abs(limit) + band, delayMs, now);
      }
    }
  }

  /** Time without a board, or without a reason to listen, is not held against the channel. */
  excuse(now: number): void {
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

  /** `isWanted`: it has a limit, or an output follows it. */
  alarms(isWanted: boolean, now: number): AlarmKind[] {
    const kinds: AlarmKind[] = SIDES.filter(
      (side) => this.latches[side].isSet && hasCondition(this.channel, side),
    );
    if (this.onBoard) kinds.push(`board-${this.onBoard}`);
    if (this.isSilent && isWanted) kinds.push('missing');
    // A sensor that has died altogether has not stopped dropping out.
    this.dropsOut = this.dropouts.areFrequent(now) || (this.dropsOut && !this.hasReading);
    if (isWanted && this.dropsOut) kinds.push('dropouts');
    return kinds;
  }

  /** What an output that follows this side goes by. */
  stateOf(side: Side, now: number): ConditionState {
    const hasOwnLimit = hasCondition(this.channel, side);
    // The board's alarm says nothing of a limit on the PC.
    if (this.onBoard && !hasOwnLimit) return this.isFresh ? this.onBoard === side : 'unknown';
    if (this.isSilent || this.isMissing(now)) return this.wasLookedFor ? 'missing' : 'unknown';
    if (!this.isFresh || Number.isNaN(this.value)) return 'unknown';
    if (!hasOwnLimit) return this.channel.kind === 'level' ? 'missing' : false;
    return this.latches[side].isSet;
  }

  private isMissing(now: number): boolean {
    return now - (this.missingSince ?? Infinity) >= MISSING_MS;
  }

  /** The board's own alarm hides the reading too, but is no sign of a bad contact. */
  private noteDropout(now: number): void {
    if (this.isMissing(now) && !this.onBoard) this.dropouts.note(this.missingSince!);
  }

  /** A level is held against the middle between 0 and 1. */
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
