import { fromSteps, type ChannelInfo } from '../../../shared/channels';
import { COUNTERS, type Incr3Reading } from '../../../shared/firmware/incr3/codec';
import type { CounterLoad } from '../../../shared/firmware/incr3/counter-loads';
import { Motion, type CounterSample, type Standing } from '../../../shared/firmware/incr3/motion';
import { COUNTER_IDS, SPEED_STEP, type Incr3Profile } from '../../../shared/firmware/incr3/profile';
import { Frames } from './frames';

/** A reset can hide between two readings that are further apart than this. */
export const BOOT_MS = 100;
/** A counter this close to where it was expected has only been nudged. */
const NUDGE_COUNTS = 16;
/** How long the app was down is not known. In this time, a counter can have got anywhere. */
const UNKNOWN_ABSENCE_MS = 30 * 86_400_000;

/**
 * What the counters say about a reset. `kept`: one has a count that a reset would have cleared.
 * `fell`: they are nearer to 0 than to where they were, as is an axis that went home.
 * `jumped`: no shaft could have taken them there.
 */
export type CounterSign = 'kept' | 'none' | 'fell' | 'jumped';

const sampleOf = (reading: Incr3Reading, counter: number, time: number): CounterSample => ({
  time,
  position: reading.positions[counter]!,
  revolutions: reading.revolutions[counter]!,
});

/** The three counters' history, from which the derived values come. */
export class Counters {
  readonly restarted = COUNTERS.map(() => false);
  readonly frames = new Frames();
  private updatedAt = Infinity;
  private isInterrupted = false;
  private readonly motions = COUNTERS.map(() => new Motion());
  /** Counters whose next change is a load, with whether the position still counts from the index. */
  private readonly loaded = new Map<number, boolean>();
  /** What was loaded into each position, where that is known. */
  private readonly loadedPositions = new Map<number, number | undefined>();
  private loadedAt = -Infinity;
  /** Where the counters stood when the totals were stored. */
  private stood: Standing[] = [];

  /** Readings from before `sentAt` may still wait for their proof. They do not show the load. */
  willLoad(
    { counter, register, value }: Omit<CounterLoad, 'value'> & { value?: number },
    sentAt: number,
  ): void {
    this.loadedAt = sentAt;
    this.loaded.set(counter, register === 'revolutions' && (this.loaded.get(counter) ?? true));
    if (register !== 'positions') return;
    this.restarted[counter] = false;
    this.loadedPositions.set(counter, value);
  }

  interrupt(): void {
    for (const motion of this.motions) motion.interrupt();
    this.isInterrupted = true;
  }

  restart(): void {
    for (const motion of this.motions) motion.restart();
    this.restarted.fill(true);
    this.frames.renew();
  }

  /** Takes in a confirmed reading. */
  update(reading: Incr3Reading, time: number, profile: Incr3Profile): void {
    if (this.mayHideReset(reading, time, profile)) this.frames.renew();
    const showsLoad = time > this.loadedAt;
    this.motions.forEach((motion, counter) => {
      const sample = sampleOf(reading, counter, time);
      const keepsIndex = showsLoad ? this.loaded.get(counter) : undefined;
      if (keepsIndex === false)
        this.frames.noteLoad(counter, sample, this.loadedPositions.get(counter), this.isInterrupted);
      else this.frames.note(counter, sample, this.isInterrupted);
      if (keepsIndex === undefined) motion.update(sample, profile.counters[COUNTER_IDS[counter]!]);
      else motion.rebase(sample, keepsIndex);
    });
    if (showsLoad) this.loaded.clear();
    this.updatedAt = time;
    this.isInterrupted = false;
  }

  /** A weaker sign counts here than for marking the counters as restarted, since one lost count makes a datum wrong. */
  private mayHideReset(reading: Incr3Reading, time: number, profile: Incr3Profile): boolean {
    if (time - this.updatedAt <= BOOT_MS) return false;
    const sign = this.sign(reading, time, profile, 0);
    return sign !== 'kept' && (sign !== 'none' || this.isInterrupted);
  }

  setTravel(counter: number, counts: number): void {
    this.motions[counter]!.setTravel(counts);
  }

  /**
   * Totals are kept in counts, so that a new scale applies to all of the travel. Where the counters stood
   * is kept with them: all three, since any may show that the board was not reset.
   */
  totals({ counters }: Incr3Profile): Record<string, number> | undefined {
    if (!COUNTER_IDS.some((id) => counters[id].keepsTravel)) return undefined;
    const totals: Record<string, number> = {};
    COUNTER_IDS.forEach((id, counter) => {
      const { travel, standing } = this.motions[counter]!;
      if (counters[id].keepsTravel) totals[`TRAVEL${id}`] = travel;
      if (!standing) return;
      totals[`POS${id}`] = standing.position;
      totals[`REV${id}`] = standing.revolutions;
      totals[`INDEXED${id}`] = Number(standing.isIndexed);
    });
    return totals;
  }

  resumeTotals(totals: Record<string, number>, { counters }: Incr3Profile): void {
    COUNTER_IDS.forEach((id, counter) => {
      if (counters[id].keepsTravel) this.setTravel(counter, totals[`TRAVEL${id}`] ?? 0);
    });
    this.stood = COUNTER_IDS.filter((id) => `POS${id}` in totals).map((id) => ({
      position: totals[`POS${id}`]!,
      revolutions: totals[`REV${id}`] ?? 0,
      isIndexed: totals[`INDEXED${id}`] === 1,
    }));
  }

  /** Adds to a kept travel what the board has counted since the totals were stored. To be called with the first reading. */
  catchUp(reading: Incr3Reading, time: number, profile: Incr3Profile): void {
    const stood = this.stood.splice(0);
    if (stood.length < COUNTERS.length) return;
    this.motions.forEach((motion, counter) => motion.resume(stood[counter]!, time - UNKNOWN_ABSENCE_MS));
    const wasReset = ['fell', 'jumped'].includes(this.sign(reading, time, profile, 0));
    this.motions.forEach((motion, counter) => {
      const setup = profile.counters[COUNTER_IDS[counter]!];
      // After a reset, only the counts since then are still there.
      if (wasReset)
        motion.resume({ position: 0, revolutions: 0, isIndexed: false }, time - UNKNOWN_ABSENCE_MS);
      if (setup.keepsTravel) motion.update(sampleOf(reading, counter, time), setup);
      else motion.restart();
      motion.interrupt();
    });
  }

  get wereResting(): boolean {
    return this.motions.every((motion) => motion.reach(0) === 0);
  }

  reach(counter: number, ms: number): number {
    return this.motions[counter]!.reach(ms);
  }

  values(reading: Incr3Reading, channels: ChannelInfo[]): number[] {
    const { levels, positions, revolutions } = reading;
    const values: number[] = [...levels, ...positions, ...revolutions];
    const derive = (steps: number): number => values.push(fromSteps(steps, channels[values.length]!.step!));
    for (const position of positions) derive(position);
    for (const { travel } of this.motions) derive(travel);
    // Once as a speed, and once as revolutions a minute.
    for (const { speed } of [...this.motions, ...this.motions]) derive(Math.round(speed / SPEED_STEP));
    return values;
  }

  /** `nudge` is how many counts may be put down to a shaft that was bumped. */
  sign(reading: Incr3Reading, time: number, profile: Incr3Profile, nudge = NUDGE_COUNTS): CounterSign {
    let evidence = 0;
    let hasJumped = false;
    for (const counter of COUNTERS) {
      if (this.loaded.has(counter)) continue;
      const { fromZero, fromExpected, limit } = this.motions[counter]!.distances(
        sampleOf(reading, counter, time),
        profile.counters[COUNTER_IDS[counter]!],
      );
      const isOnCourse = fromExpected === 0 ? fromZero > 0 : fromZero > 4 * fromExpected + NUDGE_COUNTS;
      if (isOnCourse) return 'kept';
      evidence += fromExpected - fromZero;
      hasJumped ||= fromExpected > limit + NUDGE_COUNTS && fromZero <= limit;
    }
    if (evidence <= nudge) return 'none';
    return hasJumped ? 'jumped' : 'fell';
  }
}
