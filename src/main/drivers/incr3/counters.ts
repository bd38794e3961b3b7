import { fromSteps, type ChannelInfo } from '../../../shared/channels';
import { COUNTERS, type Incr3Reading } from '../../../shared/firmware/incr3/codec';
import type { CounterLoad } from '../../../shared/firmware/incr3/counter-loads';
import { Motion, type CounterSample } from '../../../shared/firmware/incr3/motion';
import { COUNTER_IDS, SPEED_STEP, type Incr3Profile } from '../../../shared/firmware/incr3/profile';

/** A counter this close to where it was expected has only been nudged. */
const NUDGE_COUNTS = 16;
/** Levels, then POS1-3 and REV1-3. */
const REPORTED_CHANNELS = 24;

const sampleOf = (reading: Incr3Reading, counter: number, time: number): CounterSample => ({
  time,
  position: reading.positions[counter]!,
  revolutions: reading.revolutions[counter]!,
});

/** The three counters' history, from which the derived values come. */
export class Counters {
  readonly restarted = COUNTERS.map(() => false);
  private readonly motions = COUNTERS.map(() => new Motion());
  /** Counters whose next change is a load, with whether the position still counts from the index. */
  private readonly loaded = new Map<number, boolean>();
  private gap?: 'short' | 'away';

  willLoad({ counter, register }: Pick<CounterLoad, 'counter' | 'register'>): void {
    this.loaded.set(counter, register === 'revolutions' && (this.loaded.get(counter) ?? true));
    if (register === 'positions') this.restarted[counter] = false;
  }

  interrupt(gap: 'short' | 'away'): void {
    this.gap = this.gap === 'away' ? 'away' : gap;
    for (const motion of this.motions) motion.interrupt();
  }

  /** Takes in a confirmed reading. Tells whether the board began again from 0 before it. */
  update(reading: Incr3Reading, time: number, profile: Incr3Profile): boolean {
    const hasRestarted = this.looksRestarted(reading, time, profile);
    this.motions.forEach((motion, counter) => {
      const sample = sampleOf(reading, counter, time);
      const keepsIndex = this.loaded.get(counter);
      if (hasRestarted) motion.restart();
      if (keepsIndex === undefined) motion.update(sample, profile.counters[COUNTER_IDS[counter]!]);
      else motion.rebase(sample, keepsIndex);
    });
    if (hasRestarted) this.restarted.fill(true);
    this.loaded.clear();
    this.gap = undefined;
    return hasRestarted;
  }

  reach(counter: number, ms: number): number {
    return this.motions[counter]!.reach(ms);
  }

  values(reading: Incr3Reading, channels: ChannelInfo[]): number[] {
    const speeds = this.motions.map(({ speed }) => Math.round(speed / SPEED_STEP));
    const steps = [...reading.positions, ...this.motions.map(({ travel }) => travel), ...speeds, ...speeds];
    const derived = steps.map((count, index) => fromSteps(count, channels[REPORTED_CHANNELS + index]!.step!));
    return [...reading.levels, ...reading.positions, ...reading.revolutions, ...derived];
  }

  /** The board says nothing of a reset. It shows as counters nearer to 0 than to where they were. */
  private looksRestarted(reading: Incr3Reading, time: number, profile: Incr3Profile): boolean {
    if (!this.gap && [...reading.positions, ...reading.revolutions].some((count) => count !== 0))
      return false;
    let evidence = 0;
    this.motions.forEach((motion, counter) => {
      if (this.loaded.has(counter)) return;
      const { fromZero, fromExpected } = motion.distances(
        sampleOf(reading, counter, time),
        profile.counters[COUNTER_IDS[counter]!],
      );
      evidence += fromExpected - fromZero;
    });
    return evidence > (this.gap === 'away' ? 0 : NUDGE_COUNTS);
  }
}
