import type { Exchange } from '../../shared/firmware/definition';
import type { Wire } from './wire';

export type Alignment =
  /** `garbled`: the board carried out a request that we did not mean. */
  | { outcome: 'aligned'; garbled: boolean }
  | { outcome: 'silent' }
  | { outcome: 'unknown'; bytes: Uint8Array };

export interface AlignHints {
  /** The board is probably at a boundary, so one pause before the last byte may do. */
  atBoundary?: boolean;
  /** A request went unanswered, and its reply may still come. */
  replyOwed?: boolean;
  /** Stop at the first reply of the wrong length, because this may be another firmware. */
  strict?: boolean;
}

const MAX_PASSES = 8;
const MIN_STEP_MS = 8;

type Pass = { result: 'clean' | 'early' | 'unsure' | 'wrong' | 'silent'; bytes: Uint8Array };

/** Sends all but the last byte, listening after each piece. Gives the reply if one came early. */
async function sendAllButLast(
  wire: Wire,
  harmless: Exchange<unknown>,
  hints: AlignHints,
): Promise<Uint8Array | undefined> {
  const { request, replyLength } = harmless;
  const step = hints.atBoundary ? request.length - 1 : 1;
  for (let sent = step; sent < request.length; sent += step) {
    wire.send(request.subarray(sent - step, sent), replyLength);
    if (!(await wire.listen(1, Math.max(MIN_STEP_MS, wire.holdMs)))) continue;
    const bytes = await wire.takeUntilQuiet();
    // Starting over after noise, a late reply or its tail would itself leave the board holding half a request.
    const isNoise = bytes.length < replyLength;
    const isLate = hints.replyOwed && (sent > 1 || bytes.length > 1.5 * replyLength);
    if (!isNoise) hints.replyOwed = false;
    if (!isNoise && !isLate) return bytes;
  }
  return undefined;
}

async function runPass(wire: Wire, harmless: Exchange<unknown>, hints: AlignHints): Promise<Pass> {
  const { request, replyLength } = harmless;
  const early = wire.wholeRequestsOnly ? undefined : await sendAllButLast(wire, harmless, hints);
  if (early) return { result: 'early', bytes: early };
  wire.send(wire.wholeRequestsOnly ? request : request.subarray(-1), replyLength);
  await wire.listen(replyLength, wire.deadlineFor(replyLength));
  if (wire.pending === 0) return { result: 'silent', bytes: wire.take() };
  // A reply that took longer than our pauses could belong to an earlier byte.
  const wasSlow = !wire.wholeRequestsOnly && wire.lastLatencyMs > Math.max(MIN_STEP_MS, wire.holdMs);
  wire.learnLatency(wasSlow ? 1 : 0.05);
  const bytes = await wire.takeUntilQuiet();
  if (bytes.length !== replyLength || harmless.decode(bytes) === undefined) return { result: 'wrong', bytes };
  return { result: wasSlow ? 'unsure' : 'clean', bytes };
}

/** Brings the board to the start of a request: done when a reply follows the last byte, and no other. */
export async function align(
  wire: Wire,
  harmless: Exchange<unknown>,
  given: AlignHints = {},
): Promise<Alignment> {
  const hints = { ...given };
  let garbled = false;
  let bytes = await wire.takeUntilQuiet();
  let lostDatagrams = 0;
  if (bytes.length > 0) hints.replyOwed = false;
  for (let passes = 0; passes < MAX_PASSES; passes++) {
    const pass = await runPass(wire, harmless, hints);
    if (pass.result === 'clean') return { outcome: 'aligned', garbled };
    if (pass.result === 'silent') {
      if (wire.wholeRequestsOnly && ++lostDatagrams < 3) continue;
      return { outcome: 'silent' };
    }
    bytes = pass.bytes;
    if (hints.strict && bytes.length % harmless.replyLength !== 0) break;
    garbled ||= pass.result === 'early';
    // The sooner a whole good request follows a garbled one, the shorter wrong outputs last.
    hints.atBoundary = !(hints.atBoundary && pass.result === 'early');
  }
  return { outcome: 'unknown', bytes };
}
