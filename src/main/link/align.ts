import type { Exchange } from '../../shared/firmware/definition';
import { runPass, searchBoundary, type Pass, type PassPlan } from './align-pass';
import type { Wire } from './wire';
import { TEMP12_MS } from './zero-rounds';

export type Alignment =
  /** `garbled`: the board may have carried out a request that we did not mean. */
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
  /** The board is slow, and has not shown yet how slow. It has answered within this time. */
  slowestMs?: number;
}

const MAX_PASSES = 10;
/** One clean pass is no proof: detection leaves a board shifted, and a delayed early reply passes for a clean one. */
const CLEAN_TESTS = 2;
const MIN_STEP_MS = 8;
/** A board has to wait this long for the rest of a request, or it gets whole ones only. */
const TEST_PAUSE_MS = 25;
/** With longer waits than this, going byte by byte takes too long. */
const SLOW_HOLD_MS = 30;
/** Reconnecting resets most boards, so a reply that is merely late is given this long. */
const LAST_CHANCE_MS = 1200;
const LOST_DATAGRAMS = 3;
/** What a busy ATmega168 keeps of the bytes that it is sent. If it keeps more, an early reply shows that. */
const KEPT_WHILE_BUSY = 2;

async function rest(wire: Wire): Promise<void> {
  while (wire.restMs > 0 && (await wire.listen(1, wire.restMs))) await wire.takeUntilQuiet();
}

const lastChance = (wire: Wire, { replyLength }: Exchange<unknown>, hints: AlignHints): number =>
  Math.max(
    wire.deadlineFor(replyLength),
    hints.strict || wire.pauses.kind === 'impossible' ? 0 : LAST_CHANCE_MS,
  );

const isOtherFirmware = (
  { bytes }: Pass,
  { replyLength }: Exchange<unknown>,
  { strict }: AlignHints,
): boolean => strict === true && bytes.length % replyLength !== 0;

/** For a board that aligns itself on a quiet line, and for a transport that cannot send pieces. */
async function alignWhole(wire: Wire, harmless: Exchange<unknown>, hints: AlignHints): Promise<Alignment> {
  const plan: PassPlan = {
    step: harmless.request.length,
    pauseMs: 0,
    deadlineMs: () => lastChance(wire, harmless, hints),
    debt: hints,
  };
  let silences = wire.pauses.kind === 'impossible' ? LOST_DATAGRAMS : 1;
  let bytes: Uint8Array = new Uint8Array();
  for (let passes = 0; passes < MAX_PASSES; passes++) {
    await rest(wire);
    const pass = await runPass(wire, harmless, plan);
    if (pass.result === 'silent' && --silences === 0) return { outcome: 'silent' };
    if (pass.result === 'clean') {
      // Bytes that were held up may have run into this request.
      await rest(wire);
      // A board that drops half a request gives no sign of a garbled one, so one is assumed.
      return { outcome: 'aligned', garbled: wire.pauses.kind === 'dropped' };
    }
    ({ bytes } = pass);
    if (isOtherFirmware(pass, harmless, hints)) break;
  }
  return { outcome: 'unknown', bytes };
}

/** Silence after a longer pause than the board is known to tolerate may mean that it dropped the pieces. */
function mayHaveDropped({ pauses }: Wire, pauseMs: number): boolean {
  return pauses.kind !== 'tolerated' || pauseMs > pauses.ms;
}

/**
 * Tries whole requests after pieces went unanswered. Gives undefined if replies to the pieces came after
 * all: that board is only late, and may well be shifted.
 */
async function fallBackToWhole(
  wire: Wire,
  harmless: Exchange<unknown>,
  hints: AlignHints,
  pauseMs: number,
): Promise<Alignment | undefined> {
  const { pauses, received } = wire;
  wire.pauses = { kind: 'dropped', ms: pauseMs + wire.quietMs };
  const alignment = await alignWhole(wire, harmless, { ...hints, strict: true });
  // What we took for the answer may have been a late one. More follow it, unless the board was busy and lost
  // their requests. Either way it would answer pieces now, given the time.
  const lastTest: PassPlan = {
    step: harmless.request.length - 1,
    pauseMs,
    deadlineMs: () => Math.min(LAST_CHANCE_MS, wire.deadlineFor(harmless.replyLength)),
    debt: {},
  };
  const hasHeardMore = async (): Promise<boolean> => {
    if (wire.received - received === harmless.replyLength) await runPass(wire, harmless, lastTest);
    return wire.received - received > harmless.replyLength;
  };
  const wasLate = alignment.outcome === 'aligned' && (await hasHeardMore());
  if (wasLate) await wire.drain(wire.deadlineFor(harmless.replyLength));
  if (alignment.outcome !== 'aligned' || wasLate) wire.pauses = pauses;
  return wasLate ? undefined : alignment;
}

async function alignInPieces(wire: Wire, harmless: Exchange<unknown>, hints: AlignHints): Promise<Alignment> {
  const isTest = wire.pauses.kind === 'untested';
  const droppedAfter: number[] = [];
  const isSlow = hints.slowestMs !== undefined;
  let pauseMs = hints.slowestMs ?? (isTest ? TEST_PAUSE_MS : MIN_STEP_MS);
  // After a surplus byte, holding back the last one finds the boundary at the second try.
  let guesses = hints.atBoundary ? 2 : 0;
  // After an overrun it takes one more, which on a slow board is far quicker than a search.
  if (isSlow) guesses = KEPT_WHILE_BUSY + 1;
  let garbled = false;
  let wasUnsure = false;
  // A slow board's pause outlasts any hiccup that could delay an early reply.
  const cleanPassesNeeded = isTest && !isSlow ? CLEAN_TESTS : 1;
  let cleanInARow = 0;
  let held = 0;
  let bytes: Uint8Array = new Uint8Array();
  for (let failures = 0; failures < MAX_PASSES;) {
    if (guesses === 0 && held === 0 && harmless.isShiftProof && wire.holdMs() > SLOW_HOLD_MS) {
      // What passed for early replies may have been late ones, and the search cannot tell those apart.
      if (isSlow) await wire.drain(wire.holdMs());
      garbled = (await searchBoundary(wire, harmless)) || garbled;
      guesses = 2;
    }
    const isGuess = guesses > 0;
    const pass = await runPass(wire, harmless, {
      step: isGuess ? harmless.request.length - 1 : 1,
      held,
      pauseMs: isGuess ? pauseMs : Math.min(pauseMs, wasUnsure ? Infinity : MIN_STEP_MS),
      // The test must not take seconds. A reply that it misses shows in the next pass.
      deadlineMs: (pausedMs) =>
        isTest
          ? Math.max(pausedMs, wire.holdMs()) + TEST_PAUSE_MS
          : Math.max(pausedMs, lastChance(wire, harmless, hints)),
      debt: hints,
    });
    // Finishing the request that the board has begun spares it a garbled one.
    held = pass.result === 'overrun' ? KEPT_WHILE_BUSY : 0;
    if (pass.result !== 'silent') droppedAfter.length = 0;
    // Byte by byte, the pauses are too short to test anything.
    if (pass.result === 'clean' && (isGuess || !isTest)) {
      if (++cleanInARow < cleanPassesNeeded) continue;
      if (mayHaveDropped(wire, pass.pauseMs)) wire.pauses = { kind: 'tolerated', ms: pass.pauseMs };
      return { outcome: 'aligned', garbled };
    }
    cleanInARow = 0;
    failures++;
    if (pass.result === 'silent') {
      if (!mayHaveDropped(wire, pass.pauseMs)) return { outcome: 'silent' };
      // One silence could be a lost byte. A board that keeps every byte answers at the second try.
      // A slow one is spared that, since its zeros are harmless and the fallback tests it again.
      if (droppedAfter.push(pass.pauseMs) === (isSlow ? 1 : 2)) {
        const alignment = await fallBackToWhole(wire, harmless, hints, Math.max(...droppedAfter.splice(0)));
        if (alignment) return alignment;
        garbled = true;
      }
      guesses = 2;
      continue;
    }
    if (pass.result === 'overrun' || pass.result === 'short') {
      guesses = 0;
      continue;
    }
    ({ bytes } = pass);
    if (isOtherFirmware(pass, harmless, hints)) break;
    garbled ||= pass.result === 'early';
    if (isSlow && isGuess && pass.result === 'early') {
      // Now it has shown how slow it is.
      wire.learnLatency();
      pauseMs = TEMP12_MS;
    }
    if (pass.result === 'unsure' && wasUnsure)
      pauseMs = Math.min(4 * Math.max(pauseMs, wire.holdMs()), wire.deadlineFor(0));
    wasUnsure ||= pass.result === 'unsure';
    // The sooner a whole good request follows a garbled one, the shorter wrong outputs last.
    guesses = isGuess && pass.result === 'early' ? guesses - 1 : 2;
  }
  return { outcome: 'unknown', bytes };
}

/**
 * Brings the board to the start of a request. In pieces, that is done when a reply follows the last
 * byte, and no other. The first time on a wire, this also finds out whether pieces are tolerated.
 */
export async function align(
  wire: Wire,
  harmless: Exchange<unknown>,
  given: AlignHints = {},
): Promise<Alignment> {
  const hints = { ...given };
  if ((await wire.takeUntilQuiet()).length > 0) hints.replyOwed = false;
  return wire.takesPieces ? alignInPieces(wire, harmless, hints) : alignWhole(wire, harmless, hints);
}
