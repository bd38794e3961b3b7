import { randomBytes } from 'node:crypto';
import { COUNTERS } from '../../../shared/firmware/incr3/codec';
import { TIME_SLACK_MS, countLimit, type CounterSample } from '../../../shared/firmware/incr3/motion';

/** An axis that has not counted for this long is taken to stand still during a load. */
const STILL_MS = 250;
/** Between readings that are further apart, an axis can start and stop again unseen. */
const MAX_UNSEEN_MS = 500;

const freshFrame = (): string => randomBytes(6).toString('hex');

/**
 * Names each span in which a count plus its counter's shift means one place on the machine. Any doubt
 * begins a new one.
 */
export class Frames {
  readonly ids = COUNTERS.map(freshFrame);
  /** The counts that loads have taken away from each counter. */
  readonly shifts = COUNTERS.map(() => 0);
  private readonly last: CounterSample[] = [];
  private readonly stillSince = COUNTERS.map(() => Infinity);

  renew(counters: readonly number[] = COUNTERS): void {
    for (const counter of counters) this.ids[counter] = freshFrame();
  }

  /** Looks for an index pulse, a wrap, and a request that a fault has turned into a load. */
  note(counter: number, sample: CounterSample, isAfterFault: boolean): void {
    const last = this.last[counter];
    this.last[counter] = sample;
    if (sample.position !== last?.position) this.stillSince[counter] = sample.time;
    if (!last) return;
    const moved = Math.abs(sample.position - last.position);
    if (
      sample.revolutions !== last.revolutions ||
      moved > countLimit(sample.time - last.time + TIME_SLACK_MS) ||
      (isAfterFault && moved > 0 && sample.position === 0)
    )
      this.renew([counter]);
  }

  /**
   * Takes the first reading after a load of `value`, which is undefined if it is not known. A load wipes
   * out the counts since the reading before it, so its leap is exact only for an axis that stood still.
   */
  noteLoad(counter: number, sample: CounterSample, value: number | undefined, isAfterFault: boolean): void {
    const last = this.last[counter];
    this.last[counter] = sample;
    const isExact =
      last !== undefined &&
      !isAfterFault &&
      last.time - this.stillSince[counter]! >= STILL_MS &&
      sample.time - last.time <= MAX_UNSEEN_MS &&
      sample.position === value &&
      sample.revolutions === last.revolutions;
    if (isExact) {
      this.shifts[counter]! += last.position - sample.position;
    } else {
      this.stillSince[counter] = sample.time;
      this.renew([counter]);
    }
  }
}
