import { splitCondition, type Alarm, type AlarmKind, type EndReason, type Side } from '../../shared/alarms';
import {
  hasCondition,
  isRuled,
  isWatched,
  labelOf,
  shownUnit,
  sideWord,
  type ChannelInfo,
  type Remarks,
} from '../../shared/channels';
import { ChannelWatch, type ConditionState, type Reading } from './channel-watch';

const SILENCE = { ms: 5000, polls: 3 };

/** An alarm that holds now, with the present reading. */
export type HoldingAlarm = Pick<Alarm, 'channel' | 'label' | 'side' | 'word' | 'value' | 'limit' | 'unit'>;

interface Situation {
  now: number;
  isLive: boolean;
  periodMs: number;
  /** The outputs that cannot obey their rules. */
  undriven: string[];
  /** The outputs that were on for too long. */
  overtime?: string[];
}

/** The alarms of one board, from channel descriptions and samples alone. */
export class AlarmWatch {
  private channels: ChannelInfo[] = [];
  private readonly watches = new Map<string, ChannelWatch>();
  /** The channels that have a limit, or that an output's rule goes by. */
  private needed = new Set<string>();
  /** Whether anything is left undone while the board is away. */
  private isMissed = false;
  /** The channels of `needed`, in the order of the samples. */
  private neededInOrder: string[] = [];
  /** The channels on which the board reports an alarm of its own. */
  private withBoardAlarm: string[] = [];
  private columns = new Map<string, number>();
  private sampledAt: number;
  private isLost: boolean;

  /** `standing` are the alarms that held when the app last ran. They hold until a sample says otherwise. */
  constructor(
    now: number,
    private standing: Pick<Alarm, 'channel' | 'side'>[] = [],
  ) {
    this.sampledAt = now;
    this.isLost = standing.some(({ side }) => side === 'lost');
  }

  describe(channels: ChannelInfo[], now: number): void {
    if (channels === this.channels) return;
    this.channels = channels;
    const followed = channels.flatMap(({ output }) => [
      ...(output?.follows.map((each) => splitCondition(each)[0]) ?? []),
      ...(output?.thermostat ? [output.thermostat.sensor] : []),
    ]);
    const before = this.needed;
    this.needed = new Set([...channels.filter(isWatched).map(({ id }) => id), ...followed]);
    this.isMissed =
      this.needed.size > 0 || channels.some((each) => isRuled(each) || each.output?.maxOnSeconds);
    // A formula may have been removed.
    for (const id of this.watches.keys())
      if (!channels.some((each) => each.id === id)) this.watches.delete(id);
    for (const channel of channels) {
      const { id } = channel;
      const standing = this.standing.filter((alarm) => alarm.channel === id).map(({ side }) => side);
      const watch = this.watches.get(id);
      if (watch) watch.channel = channel;
      if (!watch || (this.needed.has(id) && !before.has(id)))
        this.watches.set(id, new ChannelWatch(channel, now, standing));
    }
    this.standing = [];
    this.columns = new Map(channels.map(({ id }, index) => [id, index]));
    const ids = [...this.columns.keys()];
    this.neededInOrder = ids.filter((id) => this.needed.has(id));
    this.withBoardAlarm = ids.filter((id) => this.watches.get(id)!.hasBoardAlarm);
  }

  /** Only these channels can hold an alarm. Looking at all of them would cost more than polling does. */
  private relevant(others: string[] = []): string[] {
    if (this.withBoardAlarm.length + others.length === 0) return this.neededInOrder;
    return [...new Set([...this.neededInOrder, ...this.withBoardAlarm, ...others])];
  }

  take(values: number[], remarks: Remarks, now: number, isFresh: boolean): void {
    if (this.isLost) for (const watch of this.watches.values()) watch.restartSilence(now);
    this.sampledAt = now;
    this.isLost = false;
    const ids = this.relevant(Object.keys(remarks));
    for (const id of ids)
      this.watches.get(id)!.take(values[this.columns.get(id)!]!, remarks[id], now, isFresh);
    this.withBoardAlarm = ids.filter((id) => this.watches.get(id)!.hasBoardAlarm);
  }

  /** Gives all alarms that hold at `now`, also those that only the passing of time has raised. */
  findings({ now, isLive, periodMs, undriven, overtime = [] }: Situation): HoldingAlarm[] {
    const allowedMs = Math.max(SILENCE.ms, SILENCE.polls * periodMs);
    this.isLost ||= !isLive && now - this.sampledAt >= SILENCE.ms;
    const findings: HoldingAlarm[] = [];
    if (this.isLost && this.isMissed)
      findings.push({ channel: '', label: '', side: 'lost', value: null, limit: null, unit: '' });
    for (const id of this.relevant([...undriven, ...overtime])) {
      const watch = this.watches.get(id)!;
      const isNeeded = this.needed.has(id);
      // While the board is away, its "lost" alarm replaces a "no reading" alarm for each channel.
      if (!isLive) watch.restartSilence(now);
      else if (isNeeded) watch.checkSilence(now, allowedMs);
      const kinds = watch.alarms(isNeeded, now);
      if (undriven.includes(id)) kinds.push('undriven');
      if (overtime.includes(id)) kinds.push('overtime');
      for (const side of kinds) findings.push(findingOf(watch, side));
    }
    return findings;
  }

  /** An alarm can outlast its limit, but a new one needs a reading that was held against the present limit. */
  mayBegin({ channel, side }: HoldingAlarm): boolean {
    return (side !== 'high' && side !== 'low') || this.watches.get(channel)!.isJudged;
  }

  /** Why an alarm is no longer among the findings. */
  whyEnded({ channel, side, limit, unit }: Alarm): EndReason {
    if (side === 'lost') return this.isLost || !this.isMissed ? 'unwatched' : 'back';
    const watch = this.watches.get(channel);
    if (!watch) return 'unwatched';
    if (side === 'overtime') return watch.channel.output ? 'acknowledged' : 'unwatched';
    if (side === 'undriven') return isRuled(watch.channel) ? 'back' : 'unwatched';
    if (side === 'high' || side === 'low') {
      if (!hasCondition(watch.channel, side)) return 'unwatched';
      const present = findingOf(watch, side);
      if (present.limit !== limit || present.unit !== unit || watch.wasJustEdited) return 'changed';
    } else if ((side === 'missing' || side === 'dropouts') && !this.needed.has(channel)) return 'unwatched';
    return watch.hasReading ? 'back' : 'unwatched';
  }

  stateOf(channel: string, side: Side, now: number): ConditionState {
    return this.watches.get(channel)?.stateOf(side, now) ?? 'missing';
  }

  readingOf(channel: string, now: number): Reading {
    return this.watches.get(channel)?.reading(now) ?? 'missing';
  }

  forgetReadings(): void {
    for (const watch of this.watches.values()) watch.forgetReading();
  }
}

function findingOf({ channel, value }: ChannelWatch, side: AlarmKind): HoldingAlarm {
  const isCrossing = side === 'high' || side === 'low';
  return {
    channel: channel.id,
    label: labelOf(channel),
    side,
    ...(isCrossing && channel.kind === 'level' && { word: sideWord(channel, side) }),
    value: isCrossing && !Number.isNaN(value) ? value : null,
    limit: isCrossing && channel.kind === 'number' ? channel[side]! : null,
    unit: isCrossing ? shownUnit(channel) : '',
  };
}
