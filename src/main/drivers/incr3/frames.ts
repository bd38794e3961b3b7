import { randomBytes } from 'node:crypto';
import { COUNTERS } from '../../../shared/firmware/incr3/codec';
import { TIME_SLACK_MS, countLimit, type CounterSample } from '../../../shared/firmware/incr3/motion';

const freshFrame = (): string => randomBytes(6).toString('hex');

/** Names each span in which a counter's 0 lies at one place on the machine. Any doubt begins a new one. */
export class Frames {
  readonly ids = COUNTERS.map(freshFrame);
  private readonly last: CounterSample[] = [];

  renew(counters: readonly number[] = COUNTERS): void {
    for (const counter of counters) this.ids[counter] = freshFrame();
  }

  /** Looks for an index pulse, a wrap, and a request that a fault has turned into a load. */
  note(counter: number, sample: CounterSample, isAfterFault: boolean): void {
    const last = this.last[counter];
    this.last[counter] = sample;
    if (!last) return;
    const moved = Math.abs(sample.position - last.position);
    if (
      sample.revolutions !== last.revolutions ||
      moved > countLimit(sample.time - last.time + TIME_SLACK_MS) ||
      (isAfterFault && moved > 0 && sample.position === 0)
    )
      this.renew([counter]);
  }
}
