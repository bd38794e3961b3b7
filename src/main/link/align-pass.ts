import type { Exchange } from '../../shared/firmware/definition';
import type { Wire } from './wire';

export interface Pass {
  /**
   * "unsure": the reply took longer than the pauses, so it could belong to an earlier byte.
   * "overrun": only the reply that was owed came. The pieces were held up with its request, and reached a busy board.
   * "short": the board is there, but has lost some of the pieces and waits for more.
   */
  result: 'clean' | 'early' | 'unsure' | 'overrun' | 'short' | 'wrong' | 'silent';
  bytes: Uint8Array;
  /** The longest pause inside the request, as it really lasted. */
  pauseMs: number;
}

export interface PassPlan {
  /** The number of bytes in each piece. The last byte always goes alone, unless this is the whole request. */
  step: number;
  /** How many of the request's first bytes the board is taken to hold already. */
  held?: number;
  pauseMs: number;
  /** How long to wait for the reply, given the longest pause. */
  deadlineMs(pauseMs: number): number;
  /** Shared between passes: a request went unanswered, and its reply may still come. */
  debt: { replyOwed?: boolean };
}

/** Sends all but the last byte, listening after each piece. Gives the reply if one came early. */
async function sendAllButLast(
  wire: Wire,
  { request, replyLength }: Exchange<unknown>,
  { step, held = 0, pauseMs, debt }: PassPlan,
): Promise<{ early?: Uint8Array; longestMs: number }> {
  let longestMs = 0;
  for (let sent = held + step; sent < request.length; sent += step) {
    wire.send(request.subarray(sent - step, sent), replyLength);
    if (await wire.listen(1, Math.max(pauseMs, wire.holdMs()))) {
      const bytes = await wire.takeUntilQuiet();
      // Starting over after noise, a late reply or its tail would itself leave the board holding half a request.
      const isNoise = bytes.length < replyLength;
      const isLate = debt.replyOwed && (sent > 1 || bytes.length > 1.5 * replyLength);
      if (!isNoise) debt.replyOwed = false;
      if (!isNoise && !isLate) return { early: bytes, longestMs };
    }
    longestMs = Math.max(longestMs, wire.clock.now() - wire.sentAt);
  }
  return { longestMs };
}

/** Sends the harmless request once, whole or in pieces, and tells how the board answered. */
export async function runPass(wire: Wire, harmless: Exchange<unknown>, plan: PassPlan): Promise<Pass> {
  const { request, replyLength } = harmless;
  const isWhole = plan.step === request.length;
  const wasOwed = plan.debt.replyOwed;
  const { early, longestMs: pauseMs } = await sendAllButLast(wire, harmless, plan);
  if (early) return { result: 'early', bytes: early, pauseMs };
  const waitedMs = Math.max(plan.pauseMs, wire.holdMs());
  wire.send(isWhole ? request : request.subarray(-1), replyLength);
  if (!(await wire.listen(1, plan.deadlineMs(pauseMs)))) {
    const hasJustAnswered = plan.held || (wasOwed && !plan.debt.replyOwed);
    return { result: hasJustAnswered ? 'short' : 'silent', bytes: wire.take(), pauseMs };
  }
  await wire.listen(replyLength, wire.deadlineFor(replyLength) - (wire.clock.now() - wire.sentAt));
  const latencyMs = wire.lastLatencyMs;
  // Only a quiet line tells our reply from one that was still owed.
  const mayBeOwed = plan.debt.replyOwed && (isWhole || latencyMs > waitedMs);
  if (mayBeOwed) await wire.listen(replyLength + 1, wire.holdMs());
  const bytes = await wire.takeUntilQuiet();
  if (!isWhole && bytes.length >= replyLength) plan.debt.replyOwed = false;
  if (bytes.length !== replyLength || harmless.decode(bytes) === undefined)
    return { result: 'wrong', bytes, pauseMs };
  if (mayBeOwed && !isWhole) return { result: 'overrun', bytes, pauseMs };
  wire.learnLatency();
  return { result: !isWhole && latencyMs > waitedMs ? 'unsure' : 'clean', bytes, pauseMs };
}

/**
 * Completes the board's half request by a binary search for how many bytes it holds. That takes five waits
 * instead of twenty, but runs several shifted requests. Tells whether the board answered at all.
 */
export async function searchBoundary(
  wire: Wire,
  { request, replyLength }: Exchange<unknown>,
): Promise<boolean> {
  const { length } = request;
  let wasAnswered = false;
  const isAnswered = async (count: number): Promise<boolean> => {
    wire.send(request.subarray(-count), replyLength);
    if (!(await wire.listen(1, wire.holdMs()))) return false;
    await wire.takeUntilQuiet();
    return (wasAnswered = true);
  };
  let fewest = 0;
  let most = length - 1;
  while (fewest < most) {
    const middle = Math.ceil((fewest + most) / 2);
    const count = length - middle;
    const hasCompleted = await isAnswered(count);
    fewest = hasCompleted ? 0 : fewest + count;
    most = hasCompleted ? most - middle : length - 1;
  }
  if (fewest > 0) await isAnswered(length - fewest);
  return wasAnswered;
}
