import { FIRMWARE_NAMES, definitionOf, type FirmwareName } from '../../shared/firmware/registry';

// When detection sends its zeros. A busy board loses what it is sent, so no lot should reach past the
// end of a request, and none should follow before the board has had its usual time to answer.

/** Zeros that go out in one piece, and how long to listen after them. */
interface Lot {
  length: number;
  listenMs: number;
}

export interface Round {
  /** From the start of detection. Until then, the round before it may still be answered. */
  notBeforeMs: number;
  lots: Lot[];
}

export const BOOT_ALLOWANCE_MS = 3000;
/** Opening the port has reset most boards, so an earlier round would be wasted on them. */
const FIRST_ROUND_MS = 250;
const SECOND_ROUND_MS = 1500;

/** The usual times until a reply begins. The first covers a USB adapter with a timer of 16 ms. */
const PROMPT_MS = 18;
const PWMIO18_MS = 100;
export const TEMP12_MS = 1100;

const lengthOf = (firmware: FirmwareName): number => definitionOf(firmware).protocol.requestLength;
export const LENGTHS = FIRMWARE_NAMES.map(lengthOf).sort((a, b) => a - b);

/** Every sum of request lengths. One of them ends a request also on a board that woke between two lots. */
const FIRST_TOTALS = [5, 7, 10, 12, 14, 15, 17, 19, 20, 21];

/** Lots that add up to each of `totals` in turn. */
const lotsUpTo = (totals: number[]): Lot[] =>
  totals.map((total, index) => ({
    length: total - (totals[index - 1] ?? 0),
    listenMs: total < lengthOf('PWMIO18') ? PROMPT_MS : PWMIO18_MS,
  }));

/** Each firmware's request in one piece, which is all that a board answers that drops half a request. */
export const WHOLE_REQUESTS: Round = {
  notBeforeMs: 0,
  lots: LENGTHS.flatMap((length) => lotsUpTo([length])),
};

/** The rounds for a board that may still be booting. The last one begins after its time for that. */
export function roundsWhileBooting(named?: FirmwareName): Round[] {
  if (!named) {
    // A board that woke inside a round holds an unknown part of it, so the later ones go byte by byte.
    const singly = lotsUpTo(Array.from({ length: LENGTHS.at(-1)! }, (_, index) => index + 1));
    // No round follows the last one to give a TEMP12 its time.
    const last = [...singly.slice(0, -1), { length: 1, listenMs: TEMP12_MS }];
    return [
      { notBeforeMs: FIRST_ROUND_MS, lots: lotsUpTo(FIRST_TOTALS) },
      { notBeforeMs: SECOND_ROUND_MS, lots: singly },
      { notBeforeMs: BOOT_ALLOWANCE_MS, lots: last },
    ];
  }
  const isSlow = named === 'TEMP12';
  const lots = [{ length: lengthOf(named), listenMs: isSlow ? TEMP12_MS : PWMIO18_MS }];
  const starts = isSlow
    ? [FIRST_ROUND_MS, SECOND_ROUND_MS, BOOT_ALLOWANCE_MS]
    : Array.from({ length: BOOT_ALLOWANCE_MS / PWMIO18_MS + 1 }, (_, index) => index * PWMIO18_MS);
  return starts.map((notBeforeMs) => ({ notBeforeMs, lots }));
}
