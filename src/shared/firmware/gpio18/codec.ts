import { viewOf } from '../../bytes';
import { ADCS, PINS, PORT_B, PORT_C, PORT_D, packPort, unpackLevels, type Level, type Pin } from '../../pins';
import type { Exchange, Protocol } from '../definition';
import type { PinDrive } from '../pin-setup';
import { ADC_MAX, REFERENCE_CODES, sourceOfCode, type ReferenceSource } from '../reference';

const REPLY_LENGTH = 15;
const PORTS: (readonly Pin[])[] = [PORT_B, PORT_C, PORT_D];

export interface Gpio18Reading {
  levels: Level[];
  words: number[];
}

export function decodeReading(reply: Uint8Array): Gpio18Reading | undefined {
  const view = viewOf(reply);
  const words = ADCS.map((_, index) => view.getUint16(3 + 2 * index, true));
  return words.some((word) => word > ADC_MAX) ? undefined : { levels: unpackLevels(reply), words };
}

/** The only request there is: it sets everything and reads everything. */
export function setAndRead(
  reference: ReferenceSource,
  driveOf: (pin: Pin) => PinDrive,
): Exchange<Gpio18Reading> {
  const request = Uint8Array.of(
    REFERENCE_CODES[reference],
    ...PORTS.map((port) => packPort(port, (pin) => driveOf(pin).output)),
    ...PORTS.map((port) => packPort(port, (pin) => driveOf(pin).data)),
  );
  return { request, replyLength: REPLY_LENGTH, decode: decodeReading };
}

const listSet = (levels: Level[]): string => PINS.filter((_, index) => levels[index]).join(',') || '-';

export const protocol: Protocol = {
  requestLength: 7,
  replyLength: REPLY_LENGTH,
  shift: 'unseen',
  explainRequest: (request) =>
    `VREF=${sourceOfCode(request[0]!) ?? '?'} DDR=${listSet(unpackLevels(request.subarray(1)))} ` +
    `PORT=${listSet(unpackLevels(request.subarray(4)))}`,
  explainReply(reply) {
    const reading = decodeReading(reply);
    return reading ? `HIGH=${listSet(reading.levels)} ADC=${reading.words.join(',')}` : 'ADC > 1023';
  },
};
