import { MAX_MARKS } from './studio-events';
import { message } from './message';
import type { Mark } from './traces';

function spanOf(ms: number): string {
  const seconds = Math.round(Math.abs(ms) / 1000);
  const days = Math.floor(seconds / 86_400);
  return `${days > 0 ? `${days} d ` : ''}${new Date(seconds * 1000).toISOString().slice(11, 19)}`;
}

export const jumpMark = (time: number, jumpMs: number): Mark => ({
  time,
  board: '',
  kind: 'change',
  message: message(jumpMs < 0 ? 'clock.back' : 'clock.forward', { span: spanOf(jumpMs) }),
  jumpMs,
});

/** The live chart's marks with one more. When the clock is set back, they move with the history. */
export function withMark(marks: Mark[], mark: Mark): Mark[] {
  const { jumpMs = 0 } = mark;
  const kept = marks.slice(1 - MAX_MARKS);
  return [...(jumpMs < 0 ? kept.map((old) => ({ ...old, time: old.time + jumpMs })) : kept), mark];
}
