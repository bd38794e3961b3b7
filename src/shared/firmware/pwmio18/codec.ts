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
  // Assumed: every reply starts with the command letter.
  return {
    request,
    replyLength: LENGTH,
    decode: (reply) => (reply[0] === request[0] ? read(reply, request) : undefined),
  };
}

const echoed = (reply: Uint8Array, request: Uint8Array): true | undefined =>
  reply.every((byte, index) => byte === request[index]) || undefined;

const inOwnSlot = (pin: Pin, byte: number): number[] => PINS.map((other) => (other === pin ? byte : 0));

export const readModes = (): Exchange<number[]> => frame('E', ALL_CHANNELS, [], slotsOf);
export const readStatus = (): Exchange<number[]> => frame('T', ALL_CHANNELS, [], slotsOf);
export const readSources = (): Exchange<number[]> => frame('G', ALL_CHANNELS, [], slotsOf);

export const writeMode = (pin: Pin, mode: number): Exchange<true> =>
  frame('D', channelOf(pin), inOwnSlot(pin, mode), echoed);

export const writeSource = (pin: Pin, source: number): Exchange<true> =>
  frame('F', channelOf(pin), inOwnSlot(pin, source), () => true);

/** Fires the channel if it is a pulse or a ramp. */
export const writeStatusAndFire = (pin: Pin, status: number): Exchange<number[]> =>
  frame('S', channelOf(pin), inOwnSlot(pin, status), slotsOf);
/** Fires nothing. */
export const writeAllStatus = (status: number[]): Exchange<number[]> =>
  frame('S', ALL_CHANNELS, status, slotsOf);

export const writeReference = (source: ReferenceSource): Exchange<true> =>
  frame('V', REFERENCE_CODES[source], [], () => true);
/** Assumed: the code comes back in the channel byte, where `V` takes it. */
export const readReference = (): Exchange<number> => frame('W', 0, [], (reply) => reply[1]);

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
/** Assumed: the reply repeats the channel. */
export const readName = (pin: Pin): Exchange<string> =>
  frame('O', channelOf(pin), [], (reply) => (reply[1] === channelOf(pin) ? nameOf(reply) : undefined));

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
  if ('VW'.includes(letter)) return `${name} ${bytes[1]}`;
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
