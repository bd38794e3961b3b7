import { message, type Message } from '../../shared/message';
import type { Wire } from './wire';

const SLOW_MS = 50;

/** What connecting has shown of the board's timing, for Diagnostics and `upio check`. */
export function traitsOf({ pauses, latencies }: Wire): Message[] {
  const traits: Message[] = [];
  if (pauses.kind === 'dropped') traits.push(message('trait.dropped', { ms: Math.round(pauses.ms) }));
  else if (pauses.kind !== 'untested') traits.push(message(`trait.${pauses.kind}`));
  const { usualMs } = latencies;
  if (usualMs >= SLOW_MS) traits.push(message('trait.slow', { ms: 10 * Math.round(usualMs / 10) }));
  return traits;
}
