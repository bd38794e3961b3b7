import { clamp } from '../../numbers';
import { MAX_COUNT_RATE } from './codec';
import type { CounterSetup } from './profile';

export interface CounterSample {
  time: number;
  position: number;
  revolutions: number;
}

const SPEED_WINDOW_MS = 250;
const REST_MS = 2000;
/** Room for a time stamp that is off because a reply was delayed. */
const TIME_SLACK_MS = 100;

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
  /** The direction of the last index pulse; 0 while the position is not measured from one. */
  private indexDirection = 0;
  private recent: { time: number; travel: number }[] = [];

  update(sample: CounterSample, setup: CounterSetup): void {
    if (!this.last) return this.advance(sample, 0);
    const counts = this.countsSince(this.last, sample, setup);
    const possible = (1.25 * MAX_COUNT_RATE * (sample.time - this.last.time + TIME_SLACK_MS)) / 1000;
    if (Math.abs(counts) > possible) return this.rebase(sample, false);
    this.indexDirection = Math.sign(indexPulses(this.last, sample)) || this.indexDirection;
    this.advance(sample, counts);
  }

  /** The counter was loaded, so its change says nothing. The shaft is taken to have kept its pace. */
  rebase(sample: CounterSample, keepsIndex: boolean): void {
    if (!keepsIndex) this.indexDirection = 0;
    this.advance(sample, this.expectedCounts(sample));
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
    this.indexDirection = 0;
  }

  /** How many counts the shaft may well have covered in the last `ms`. 0 if it has been at rest. */
  reach(ms: number): number {
    if (!this.last || this.last.time - this.movedAt > REST_MS) return 0;
    const pace = Math.max(Math.abs(this.lastCountsPerMs), Math.abs(this.speed / 1000) || 0);
    return 2 + Math.ceil(3 * pace * ms);
  }

  /** How far, in counts, a sample lies from 0 and from where the counter should be by now. */
  distances(sample: CounterSample, setup: CounterSetup): { fromZero: number; fromExpected: number } {
    const total = ({ position, revolutions }: CounterSample): number =>
      position + revolutions * setup.pulsesPerRevolution;
    if (!this.last) return { fromZero: 0, fromExpected: 0 };
    const moved = this.countsSince(this.last, sample, setup);
    const fromExpected = Math.min(Math.abs(moved), Math.abs(moved - this.expectedCounts(sample)));
    return { fromZero: Math.abs(total(sample)), fromExpected };
  }

  private expectedCounts(sample: CounterSample): number {
    return this.last ? Math.round(this.lastCountsPerMs * (sample.time - this.last.time)) : 0;
  }

  private countsSince(last: CounterSample, sample: CounterSample, setup: CounterSetup): number {
    const pulses = indexPulses(last, sample);
    if (pulses === 0) return (sample.position - last.position) | 0;
    const turn = setup.pulsesPerRevolution;
    const direction = Math.sign(pulses);
    const afterFirstPulse = (pulses - direction) * turn + sample.position;
    // After a reversal the shaft meets the mark that it has just left, not the next one.
    const cameFrom = Math.sign(last.position) || this.indexDirection;
    const untilFirstPulse =
      setup.indexWired && this.indexDirection !== 0
        ? (cameFrom === direction ? direction * turn : 0) - last.position
        : direction * clamp(direction * (this.expectedCounts(sample) - afterFirstPulse), 0, turn);
    return untilFirstPulse + afterFirstPulse;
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
