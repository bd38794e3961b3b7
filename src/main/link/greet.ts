import type { Exchange } from '../../shared/firmware/definition';
import { align } from './align';
import type { Wire } from './wire';

/** Tells whether a running board answered, and is now aligned. */
export async function greet(wire: Wire, greeting: Exchange<unknown>): Promise<boolean> {
  const hints = { atBoundary: true, strict: true };
  if (!wire.takesPieces) return (await align(wire, greeting, hints)).outcome === 'aligned';
  const { request, replyLength } = greeting;
  wire.send(request, replyLength);
  await wire.listen(replyLength, wire.deadlineFor(replyLength));
  if ((await wire.takeUntilQuiet()).length === replyLength) {
    wire.latencies.add(wire.lastLatencyMs);
    if ((await align(wire, greeting, hints)).outcome === 'aligned') return true;
  }
  // A board that woke during the greeting holds its tail, and the next bytes would make that a request.
  await wire.reopen();
  return false;
}
