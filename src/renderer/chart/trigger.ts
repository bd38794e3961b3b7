import type { SampleRing } from '../../shared/sample-ring';
import type { Trigger } from './chart-store';

/** The time of the first sample from `since` on that meets the condition. No edge is seen across a gap. */
export function findTrigger(
  ring: SampleRing,
  channel: number,
  { mode, level }: Pick<Trigger, 'mode' | 'level'>,
  since: number,
): number | undefined {
  const { kind, shown } = ring.channels[channel]!;
  const threshold = kind === 'level' ? 0.5 : shown ? (level - shown.offset) / shown.factor : level;
  const sign = mode === 'rising' || mode === 'above' ? 1 : -1;
  const excessAt = (row: number): number => (row < 0 ? NaN : sign * (ring.valueAt(row, channel) - threshold));
  for (let row = ring.rowAt(since); row < ring.length; row++) {
    const isMet =
      mode === 'above' || mode === 'below' ? excessAt(row) > 0 : excessAt(row) >= 0 && excessAt(row - 1) < 0;
    if (isMet) return ring.timeAt(row);
  }
  return undefined;
}
