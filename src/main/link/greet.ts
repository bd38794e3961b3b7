import type { Exchange } from '../../shared/firmware/definition';
import { align } from './align';
import { runPass } from './align-pass';
import type { Wire } from './wire';

/** Long enough for a reply to get through an adapter that delivers every 16 ms. */
const STEP_MS = 20;

/**
 * A kill may have left half a request in the board. Byte by byte, the greeting completes that and stops,
 * where a whole one would leave its own tail behind. Tells whether the board answered.
 */
async function findBoundary(wire: Wire, greeting: Exchange<unknown>): Promise<boolean> {
  const deadlineMs = (): number => wire.deadlineFor(greeting.replyLength);
  const { bytes } = await runPass(wire, greeting, { step: 1, pauseMs: STEP_MS, deadlineMs, debt: {} });
  return bytes.length === greeting.replyLength;
}

/** Tells whether a running board answered, and is now aligned. */
export async function greet(wire: Wire, greeting: Exchange<unknown>): Promise<boolean> {
  const hints = { atBoundary: true, strict: true };
  if (!wire.takesPieces) return (await align(wire, greeting, hints)).outcome === 'aligned';
  // A silent board drops half a request, or is booting and may have caught the last bytes. A reset clears those.
  if (!(await findBoundary(wire, greeting))) await wire.reopen();
  const { request, replyLength } = greeting;
  wire.send(request, replyLength);
  await wire.listen(replyLength, wire.deadlineFor(replyLength));
  if ((await wire.takeUntilQuiet()).length === replyLength) {
    wire.learnLatency();
    if ((await align(wire, greeting, hints)).outcome === 'aligned') return true;
  }
  // A board that woke during the greeting holds its tail, and the next bytes would make that a request.
  await wire.reopen();
  return false;
}
