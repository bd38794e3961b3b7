import { clamp } from '../../numbers';
import { MAX_COUNT_RATE } from './codec';
import { TREMBLE, countsAcrossIndex } from './index-crossing';
import type { CounterSetup } from './profile';

export interface CounterSample {
  time: number;
  position: number;
  revolutions: number;
}

export type Standing = Omit<CounterSample, 'time'> & { isIndexed: boolean };

const SPEED_WINDOW_MS = 250;
const REST_MS = 2000;
/** Room for a time stamp that is off because a reply was delayed. */
export const TIME_SLACK_MS = 100;
/** In less time than this, no shaft gets from rest through a whole turn and stops again. */
const SPRINT_MS = 200;

/** The most that the board can count in a time, with a margin. */
export const countLimit = (ms: number): number => (1.25 * MAX_COUNT_RATE * ms) / 1000;

const indexPulses = (from: CounterSample, to: CounterSample): number =>
  ((to.revolutions - from.revolutions) << 16) >> 16;

/** Follows one counter's movement through wraps, index pulses, loads and gaps. Works in counts. */
export class Motion {
  travel = 0;
  /** Counts per second; NaN until two samples without a gap between them are known. */
  speed = NaN;
  private last?: CounterSample;
  private lastCountsPerMs = 0;
  private movedAt = -Infinity;
  /** Whether the position counts from the index mark. */
  private isIndexed = false;
  /** How many tiny movements there have been since the last large one or the last rest. */
  private trembles = 0;
  private recent: { time: number; travel: number }[] = [];

  update(sample: CounterSample, setup: CounterSetup): void {
    if (!this.last) return this.advance(sample, 0);
    const counts = this.countsSince(this.last, sample, setup);
    if (Math.abs(counts) > countLimit(sample.time - this.last.time + TIME_SLACK_MS))
      return this.rebase(sample, false);
    this.isIndexed ||=
      indexPulses(this.last, sample) !== 0 || this.hasRockedOverMark(this.last, sample, setup);
    const isTiny = Math.abs(counts) <= 2 * TREMBLE * setup.pulsesPerRevolution;
    const hasRested = sample.time - this.movedAt > Math.max(REST_MS, 5 * (sample.time - this.last.time));
    if (!isTiny || hasRested) this.trembles = 0;
    if (isTiny && counts !== 0) this.trembles++;
    this.advance(sample, counts);
  }

  /** The counter was loaded, so its change says nothing. The shaft is taken to have kept its pace. */
  rebase(sample: CounterSample, keepsIndex: boolean): void {
    this.isIndexed &&= keepsIndex;
    this.advance(sample, this.expectedCounts(sample));
  }

  /** Where the counter stood when `travel` was last added to. */
  get standing(): Standing | undefined {
    const { last, isIndexed } = this;
    return last && { position: last.position, revolutions: last.revolutions, isIndexed };
  }

  /** Goes on from where the counter stood at `time`, in an earlier run. */
  resume({ position, revolutions, isIndexed }: Standing, time: number): void {
    this.last = { time, position, revolutions };
    this.isIndexed = isIndexed;
  }

  /** The leap is no movement, and so leaves the speed alone. */
  setTravel(counts: number): void {
    for (const point of this.recent) point.travel += counts - this.travel;
    this.travel = counts;
  }

  /** Samples were missed. The counts across the gap are added to the travel, but give no speed. */
  interrupt(): void {
    this.recent = [];
    this.speed = NaN;
  }

  /** The board began again from 0. */
  restart(): void {
    this.interrupt();
    this.last = undefined;
    this.lastCountsPerMs = 0;
    this.isIndexed = false;
  }

  /** How many counts the shaft may well have covered in the last `ms`. 0 if it has been at rest. */
  reach(ms: number): number {
    if (!this.last || this.last.time - this.movedAt > REST_MS) return 0;
    const pace = Math.max(Math.abs(this.lastCountsPerMs), Math.abs(this.speed / 1000) || 0);
    return 2 + Math.ceil(3 * pace * ms);
  }

  /** How far, in counts, a sample lies from 0 and from where the counter should be, and how far it can have come. */
  distances(
    sample: CounterSample,
    setup: CounterSetup,
  ): { fromZero: number; fromExpected: number; limit: number } {
    if (!this.last) return { fromZero: 0, fromExpected: 0, limit: 0 };
    const pulses = indexPulses(this.last, sample);
    // Beside the mark, lost revolutions would pass for trembling.
    const hasLostTurns =
      this.reach(0) === 0 && !sample.position && !sample.revolutions && Math.abs(pulses) > 1;
    const moved = hasLostTurns
      ? pulses * setup.pulsesPerRevolution
      : this.countsSince(this.last, sample, setup);
    return {
      fromZero: Math.abs(sample.position) + Math.abs(sample.revolutions) * setup.pulsesPerRevolution,
      fromExpected: Math.min(Math.abs(moved), Math.abs(moved - this.expectedCounts(sample))),
      limit: countLimit(sample.time - this.last.time),
    };
  }

  private expectedCounts(sample: CounterSample): number {
    return this.last ? Math.round(this.lastCountsPerMs * (sample.time - this.last.time)) : 0;
  }

  private countsSince(last: CounterSample, sample: CounterSample, setup: CounterSetup): number {
    const [pulses, turn] = [indexPulses(last, sample), setup.pulsesPerRevolution];
    const [ms, expected] = [sample.time - last.time, this.expectedCounts(sample)];
    const hasRocked = !this.isIndexed && this.hasRockedOverMark(last, sample, setup);
    const isNearFullTurn = Math.abs(Math.abs(last.position) - turn) < turn / 8;
    if (setup.indexWired && (this.isIndexed || (hasRocked && isNearFullTurn))) {
      const maySprint = this.recent.length < 2 || (ms >= SPRINT_MS && this.trembles < 2);
      const [from, to, limit] = [last.position, sample.position, countLimit(ms)];
      return countsAcrossIndex({ from, to, pulses, turn, expected, limit, maySprint });
    }
    // Where the mark lay is not known yet, so the way to it is estimated from the pace.
    if (hasRocked) return expected;
    if (pulses === 0) return (sample.position - last.position) | 0;
    const direction = Math.sign(pulses);
    const afterFirstPulse = (pulses - direction) * turn + sample.position;
    return direction * clamp(direction * (expected - afterFirstPulse), 0, turn) + afterFirstPulse;
  }

  /** Over the mark and back leaves the revolutions as they were. It shows as a leap of the position to about 0. */
  private hasRockedOverMark(last: CounterSample, sample: CounterSample, setup: CounterSetup): boolean {
    const turn = setup.pulsesPerRevolution;
    if (!setup.indexWired || indexPulses(last, sample) !== 0) return false;
    if (sample.position === 0 || Math.abs(sample.position) > turn / 4) return false;
    const leap = Math.abs(sample.position - last.position);
    const surprise = Math.abs(sample.position - last.position - this.expectedCounts(sample));
    // Nearly a whole turn cannot be covered without meeting the mark.
    return leap > (7 / 8) * turn || surprise > countLimit(sample.time - last.time);
  }

  private advance(sample: CounterSample, counts: number): void {
    const { time } = sample;
    if (this.last && time > this.last.time) this.lastCountsPerMs = counts / (time - this.last.time);
    this.last = sample;
    this.travel += counts;
    if (counts !== 0) this.movedAt = time;
    this.recent.push({ time, travel: this.travel });
    while (this.recent.length > 2 && time - this.recent[1]!.time >= SPEED_WINDOW_MS) this.recent.shift();
    const oldest = this.recent[0]!;
    const span = time - oldest.time;
    // Over a few milliseconds, timing jitter would show as a spike.
    this.speed = span >= SPEED_WINDOW_MS / 2 ? ((this.travel - oldest.travel) * 1000) / span : NaN;
  }
}
