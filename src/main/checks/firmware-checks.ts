import { toHex } from '../../shared/bytes';
import type { Exchange } from '../../shared/firmware/definition';
import { decodeReading as decodeGpio18 } from '../../shared/firmware/gpio18/codec';
import { ASSUMED_BYTE_ORDER, decodeReading as decodeIncr3 } from '../../shared/firmware/incr3/codec';
import * as pwm from '../../shared/firmware/pwmio18/codec';
import { MODE_NAMES, modesFor } from '../../shared/firmware/pwmio18/modes';
import { sourceOfCode } from '../../shared/firmware/reference';
import type { FirmwareName } from '../../shared/firmware/registry';
import { decodeCells, switchAndRead } from '../../shared/firmware/temp12/codec';
import { PINS, PORT_C } from '../../shared/pins';
import { zerosFor } from '../link/detect';

export interface Bench {
  /** The raw reply, however it looks. */
  ask(exchange: Pick<Exchange<unknown>, 'request' | 'replyLength'>): Promise<Uint8Array>;
  judge(claim: string, holds: boolean | undefined, found: string): void;
}

async function checkGpio18({ ask, judge }: Bench): Promise<void> {
  const reply = await ask(zerosFor('GPIO18'));
  judge(
    'ADC words have 10 bits, low byte first',
    decodeGpio18(reply) !== undefined,
    toHex(reply.subarray(3)),
  );
}

async function checkIncr3({ ask, judge }: Bench): Promise<void> {
  const { revolutions } = decodeIncr3(await ask(zerosFor('INCR3')), ASSUMED_BYTE_ORDER);
  // After a reset and a few turns by hand, only the right order gives small numbers.
  const telling = revolutions.filter((count) => count !== 0 && count !== -1);
  const areSmall = telling.length > 0 && telling.every((count) => Math.abs(count) < 128);
  const advice = areSmall ? '' : '; use the byte-order check in the app';
  judge('Revolution counters come low byte first', areSmall || undefined, revolutions.join(', ') + advice);
}

async function checkPwmio18({ ask, judge }: Bench): Promise<void> {
  const reads = [pwm.readModes(), pwm.readStatus(), pwm.readAdcs(), pwm.readReference(), pwm.readSources()];
  const replies: Uint8Array[] = [];
  for (const read of reads) replies.push(await ask(read));
  const [modes, status, adcs, reference] = replies as [Uint8Array, Uint8Array, Uint8Array, Uint8Array];
  const letters = replies.map((reply) => String.fromCharCode(reply[0] ?? 63)).join('');
  const fillers = new Set(
    replies.filter((reply, index) => reply[0] !== reads[index]!.request[0]).map(([first]) => first),
  );
  judge(
    'A reply begins with the command letter, or always with the same byte',
    letters === 'ETAWG' || (fillers.size === 1 && !letters.startsWith('E')),
    letters === 'ETAWG' ? 'the letter' : toHex(Uint8Array.from(replies, ([first]) => first ?? 0)),
  );
  const decode = <T>(exchange: Exchange<T>, reply: Uint8Array): T | undefined =>
    reply.length === exchange.replyLength ? pwm.withoutLetter(exchange, modes[0]!).decode(reply) : undefined;

  const answer = decode(pwm.readReference(), reference);
  const place = { channel: 'the channel byte', parameter: 'the first parameter', either: 'both' }[
    answer?.place ?? 'either'
  ];
  const isCode = answer !== undefined && sourceOfCode(answer.code) !== undefined;
  judge(
    'W answers in the channel byte or in the first parameter',
    // An erased board holds no reference.
    answer?.code === 0xff ? undefined : isCode,
    `${isCode ? place : 'no reference code'}: ${toHex(reference.subarray(0, 4))}`,
  );

  const unknown = PINS.filter((pin, index) => !modesFor(pin).includes(MODE_NAMES[modes[index + 2]!]!));
  judge(
    'Every mode is one that the datasheet allows there',
    unknown.length === 0,
    unknown.join(', ') || 'all 18',
  );

  const words = decode(pwm.readAdcs(), adcs) ?? [];
  const pairs = PORT_C.flatMap((_, adc) =>
    MODE_NAMES[modes[8 + adc]!] === 'adc' ? [[status[8 + adc]!, words[adc]! >> 2] as const] : [],
  );
  const agree = pairs.length > 0 && pairs.every(([top, fromWord]) => Math.abs(top - fromWord) <= 16);
  judge(
    'T gives the top eight bits of the left-aligned A words',
    agree || undefined,
    pairs.map((pair) => pair.join('/')).join(' ') || 'no ADC channel',
  );

  const names: (pwm.NameReply | undefined)[] = [];
  for (const pin of PINS) names.push(decode(pwm.readName(pin), await ask(pwm.readName(pin))));
  const repeats = names.every((reply, index) => reply?.channel === index + 1);
  judge(
    'O gives a name, with or without repeating the channel',
    !names.includes(undefined),
    `${repeats ? 'with' : 'without'}: ${names.map((reply) => JSON.stringify(reply?.name ?? null)).join(' ')}`,
  );
  judge('Names are Latin-1', undefined, 'compare any umlauts above with those that you entered');
}

async function checkTemp12({ ask, judge }: Bench): Promise<void> {
  const cells = decodeCells(await ask(switchAndRead()));
  judge(
    '32 cells of 6 bytes and ";", then CR LF',
    cells !== undefined,
    cells ? cells.map(({ name }) => name).join('|') : 'another shape',
  );
  if (!cells) return;
  const textsOf = (kind: string): string =>
    cells
      .filter((cell) => cell.kind === kind)
      .map(({ text }) => JSON.stringify(text))
      .join(' ');
  judge('Every value is EIN, AUS, --, HOCH, TIEF or a number', !textsOf('text'), textsOf('text') || 'all 16');
  judge(
    'HOCH or TIEF can stand in place of a number',
    textsOf('limit') ? true : undefined,
    textsOf('limit') || 'not seen',
  );
}

export const FIRMWARE_CHECKS: Record<FirmwareName, (bench: Bench) => Promise<void>> = {
  GPIO18: checkGpio18,
  PWMIO18: checkPwmio18,
  TEMP12: checkTemp12,
  INCR3: checkIncr3,
};
