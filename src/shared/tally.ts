import { shownValue, type ChannelInfo } from './channels';
import { MIN_RATE } from './firmware/profile-base';
import { isOnAt } from './outputs';

/** How long after a sample the next may come without there being a gap. */
export const reachOf = (intervalMs: number): number => 2 * intervalMs + 1000;
export const MAX_REACH_MS = reachOf(1000 / MIN_RATE);

/** A time in which a channel had readings, under one description. */
export interface Stretch {
  from: number;
  to: number;
  channel: ChannelInfo;
}

type Zone = 'missing' | 'above' | 'below' | 'within' | 'on' | 'off';

/** A value that stands from `from` on. It is certain until `to`, and holds on if the next comes by `reach`. */
interface Held extends Stretch {
  value: number;
  reach: number;
}

export function zoneOf(channel: ChannelInfo, value: number): Zone {
  if (Number.isNaN(value)) return 'missing';
  if (channel.kind === 'level') return isOnAt(value ? 1 : 0, channel.output?.activeLow) ? 'on' : 'off';
  const shown = shownValue(channel, value);
  if (shown > (channel.high ?? Infinity)) return 'above';
  return shown < (channel.low ?? -Infinity) ? 'below' : 'within';
}

/** Weighs one channel's samples by time, in which each holds until the next. Values are as reported, before `shown`. */
export class Tally {
  min = Infinity;
  max = -Infinity;
  /** Changes of level, either way. A level that differs after a gap has changed once. */
  switchings = 0;
  readonly msIn: Record<Zone, number> = { missing: 0, above: 0, below: 0, within: 0, on: 0, off: 0 };
  readonly stretches: Stretch[] = [];
  private area = 0;
  private first?: Held;
  private held?: Held;
  private firstReading = NaN;
  private lastReading = NaN;

  /** Only the time between these two counts. */
  constructor(
    private readonly from = -Infinity,
    private readonly to = Infinity,
  ) {}

  /** The time that had a reading. */
  get readMs(): number {
    const { above, below, within, on, off } = this.msIn;
    return above + below + within + on + off;
  }

  get mean(): number {
    return this.readMs > 0 ? this.area / this.readMs : this.lastReading;
  }

  /** The time up to which samples were added. */
  get latest(): number {
    return this.held?.to ?? -Infinity;
  }

  /** Whether this value at that time would go on in the same zone, with no gap. */
  staysIn(channel: ChannelInfo, time: number, value: number): boolean {
    const { held } = this;
    return (
      held?.channel === channel &&
      time <= held.reach &&
      zoneOf(channel, value) === zoneOf(channel, held.value)
    );
  }

  /** NaN begins a time without a reading. */
  add(channel: ChannelInfo, time: number, value: number): void {
    this.addSummary(channel, time, time, value, value, value);
  }

  /** Evenly spaced samples, for each of which `staysIn` holds. */
  addSummary(channel: ChannelInfo, from: number, to: number, mean: number, low: number, high: number): void {
    // Files can overlap after the clock was set back. No time counts twice.
    const start = Math.max(from, this.latest);
    const end = Math.max(to, start);
    this.holdUntil(start);
    this.held = { channel, from: start, to: end, value: mean, reach: end + MAX_REACH_MS };
    this.first ??= this.held;
    if (from >= this.from && !Number.isNaN(mean)) this.note(channel, mean, low, high);
  }

  /** The samples have ended here, unless others follow by that time. */
  endBy(time: number): void {
    if (this.held) this.held = { ...this.held, reach: Math.min(this.held.reach, time) };
  }

  /** Goes on with a tally that has no bounds of its own, lies within ours, and begins after `latest`. */
  append(later: Tally): void {
    if (!later.first) return;
    this.holdUntil(later.first.from);
    if (!Number.isNaN(later.lastReading)) {
      this.note(later.first.channel, later.firstReading, later.min, later.max);
      this.lastReading = later.lastReading;
    }
    this.switchings += later.switchings;
    this.area += later.area;
    for (const zone of Object.keys(this.msIn) as Zone[]) this.msIn[zone] += later.msIn[zone];
    for (const stretch of later.stretches) this.cover(stretch);
    this.held = later.held;
  }

  /** Counts the last sample's time. Call it once, before the figures are read. */
  finish(): this {
    this.holdUntil(this.to);
    this.held = undefined;
    return this;
  }

  private note({ kind }: ChannelInfo, value: number, low: number, high: number): void {
    if (Number.isNaN(this.lastReading)) this.firstReading = value;
    else if (kind === 'level' && value !== this.lastReading) this.switchings++;
    this.lastReading = value;
    this.min = Math.min(this.min, low);
    this.max = Math.max(this.max, high);
  }

  private holdUntil(time: number): void {
    const { held } = this;
    if (!held || Number.isNaN(held.value)) return;
    const { channel, value } = held;
    const from = Math.max(held.from, this.from);
    const to = Math.min(time <= held.reach ? time : held.to, this.to);
    if (to <= from) return;
    // A sample from before the start counts only once it is known to reach past it.
    if (held.from < this.from) this.note(channel, value, value, value);
    this.msIn[zoneOf(channel, value)] += to - from;
    this.area += value * (to - from);
    this.cover({ from, to, channel });
  }

  private cover(stretch: Stretch): void {
    const last = this.stretches.at(-1);
    if (last?.channel === stretch.channel && last.to >= stretch.from) last.to = stretch.to;
    else this.stretches.push({ ...stretch });
  }
}
