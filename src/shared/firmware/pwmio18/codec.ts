import { fromLatin1, toLatin1, viewOf } from '../../bytes';
import { ADCS, PINS, type Pin } from '../../pins';
import type { Exchange, Protocol } from '../definition';
import { REFERENCE_CODES, type ReferenceSource } from '../reference';

const LENGTH = 20;
const ALL_CHANNELS = 0;
const EEPROM_TIMEOUT_MS = 3000;
export const MAX_NAME_LENGTH = 17;

const channelOf = (pin: Pin): number => PINS.indexOf(pin) + 1;
const slotsOf = (reply: Uint8Array): number[] => Array.from(reply.subarray(2));

function frame<T>(
  letter: string,
  channel: number,
  parameters: ArrayLike<number>,
  read: (reply: Uint8Array, request: Uint8Array) => T | undefined,
): Exchange<T> {
  const request = new Uint8Array(LENGTH);
  request.set([letter.charCodeAt(0), channel]);
  request.set(parameters, 2);
  return {
    request,
    replyLength: LENGTH,
    decode: (reply) => (reply[0] === request[0] ? read(reply, request) : undefined),
  };
}

const echoed = (reply: Uint8Array, request: Uint8Array): true | undefined =>
  reply.every((byte, index) => byte === request[index]) || undefined;

/** For a board that puts `filler` in place of the command letter wherever no echo is promised. */
export function withoutLetter<T>(exchange: Exchange<T>, filler: number): Exchange<T> {
  const { request, decode } = exchange;
  const isLetter = (byte: number): boolean => byte === request[0];
  return {
    ...exchange,
    decode(reply) {
      // A letter in second place is the echo of a request that a stray byte has shifted.
      const isFilled =
        reply[0] === filler && !isLetter(reply[1]!) && !'DNXY'.includes(String.fromCharCode(request[0]!));
      return decode(isFilled ? Uint8Array.of(request[0]!, ...reply.subarray(1)) : reply);
    },
  };
}

/**
 * The board ignores the other slots of a write to one channel, so they are filled to keep the request's
 * meaning when a byte is lost or added. `held` is what all channels hold.
 */
function forOneChannel(pin: Pin, byte: number, held: number[]): number[] {
  const own = PINS.indexOf(pin);
  // Without its channel byte, a request goes to the channel that its first slot names. For B0 that is
  // the value, so there each slot has what the channel before it holds.
  const slots =
    own === 0 ? [byte, byte, ...held.slice(1, -1)] : [channelOf(pin), ...PINS.slice(1).map(() => byte)];
  // After an extra byte the last slot begins the next request, so it should be no command.
  if (pin !== 'D7' && String.fromCharCode(slots.at(-1)!) in COMMAND_NAMES) slots[slots.length - 1] = 0;
  return slots;
}

export const readModes = (): Exchange<number[]> => frame('E', ALL_CHANNELS, [], slotsOf);
export const readStatus = (): Exchange<number[]> => frame('T', ALL_CHANNELS, [], slotsOf);
export const readSources = (): Exchange<number[]> => frame('G', ALL_CHANNELS, [], slotsOf);

export const writeMode = (pin: Pin, mode: number, held: number[]): Exchange<true> =>
  frame('D', channelOf(pin), forOneChannel(pin, mode, held), echoed);

export const writeSource = (pin: Pin, source: number, held: number[]): Exchange<true> =>
  frame('F', channelOf(pin), forOneChannel(pin, source, held), () => true);

/** Fires the channel if it is a pulse or a ramp, and may start a sweep. */
export const writeStatusAndFire = (pin: Pin, status: number, held: number[]): Exchange<number[]> =>
  frame('S', channelOf(pin), forOneChannel(pin, status, held), slotsOf);
/** Fires nothing. */
export const writeAllStatus = (status: number[]): Exchange<number[]> =>
  frame('S', ALL_CHANNELS, status, slotsOf);

export const writeReference = (source: ReferenceSource): Exchange<true> =>
  frame('V', REFERENCE_CODES[source], [], () => true);

/** No reference code. Where it comes back, the board has not put its answer. */
const UNTOUCHED = 0x10;
/** "either" is a reply that has the same code in both places. */
export type ReferencePlace = 'channel' | 'parameter' | 'either';

function referenceOf(reply: Uint8Array): { code: number; place: ReferencePlace } {
  const [inChannel, inParameter] = [reply[1]!, reply[2]!];
  if (inChannel === inParameter) return { code: inChannel, place: 'either' };
  // A board may clear the channel byte. One that leaves old data in the parameters does not answer there.
  const isCleared =
    inChannel === 0 && inParameter !== UNTOUCHED && reply.subarray(3).every((byte) => byte === 0);
  return inChannel === UNTOUCHED || isCleared
    ? { code: inParameter, place: 'parameter' }
    : { code: inChannel, place: 'channel' };
}
export const readReference = (): Exchange<ReturnType<typeof referenceOf>> =>
  frame('W', UNTOUCHED, [UNTOUCHED], referenceOf);

const adcWordsOf = (reply: Uint8Array): number[] =>
  ADCS.map((_, index) => viewOf(reply).getUint16(2 + 2 * index, true) >> 6);
export const readAdcs = (): Exchange<number[]> => frame('A', ALL_CHANNELS, [], adcWordsOf);

/** Assumed: names are Latin-1. */
export const fitsNameField = (name: string): boolean =>
  name.length <= MAX_NAME_LENGTH && [...name].every((char) => char > '\0' && char <= '\u00ff');

function nameOf(frameBytes: Uint8Array): string {
  const field = frameBytes.subarray(2, 2 + MAX_NAME_LENGTH);
  if (frameBytes.subarray(2).every((byte) => byte === 0xff)) return '';
  return fromLatin1(field.includes(0) ? field.subarray(0, field.indexOf(0)) : field);
}

export const writeName = (pin: Pin, name: string): Exchange<true> =>
  frame('N', channelOf(pin), toLatin1(name), echoed);
export interface NameReply {
  name: string;
  /** The reply's channel byte, which need not repeat the request's. */
  channel: number;
}
export const readName = (pin: Pin): Exchange<NameReply> =>
  frame('O', channelOf(pin), [], (reply) => ({ name: nameOf(reply), channel: reply[1]! }));

const onEeprom = (letter: string): Exchange<true> => ({
  ...frame(letter, 0, [], echoed),
  timeoutMs: EEPROM_TIMEOUT_MS,
});
export const saveToEeprom = (): Exchange<true> => onEeprom('Y');
export const loadFromEeprom = (): Exchange<true> => onEeprom('X');

const COMMAND_NAMES: Record<string, string> = {
  D: 'WriteChannelModes',
  E: 'ReadChannelModes',
  S: 'WriteChannelStats',
  T: 'ReadChannelStats',
  F: 'WriteChannelSources',
  G: 'ReadChannelSources',
  N: 'WriteChannelName',
  O: 'ReadChannelName',
  V: 'WriteVref',
  W: 'ReadVref',
  A: 'ReadADCs',
  X: 'ConfigFromEeprom',
  Y: 'ConfigToEeprom',
};

function explain(bytes: Uint8Array, lettersWithData: string): string {
  const letter = String.fromCharCode(bytes[0]!);
  const name = COMMAND_NAMES[letter] ?? '?';
  const pin = PINS[bytes[1]! - 1];
  if (!lettersWithData.includes(letter)) return letter === 'O' ? `${name} ${pin ?? '?'}` : name;
  if (letter === 'V') return `${name} ${bytes[1]}`;
  if (letter === 'W') return `${name} ${referenceOf(bytes).code}`;
  if ('NO'.includes(letter)) return `${name} ${pin ?? '?'}="${nameOf(bytes)}"`;
  if (letter === 'A') return `${name} ${adcWordsOf(bytes).join(',')}`;
  return pin ? `${name} ${pin}=${bytes[bytes[1]! + 1]}` : `${name} ${slotsOf(bytes).join(',')}`;
}

export const protocol: Protocol = {
  requestLength: LENGTH,
  replyLength: LENGTH,
  shift: 'revealed',
  explainRequest: (request) => explain(request, 'DSFNV'),
  explainReply: (reply) => explain(reply, 'DESTFGNOVWA'),
};
