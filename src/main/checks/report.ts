import type { TrafficLine } from '../../shared/board';
import { fromHex, toHex } from '../../shared/bytes';
import type { Exchange } from '../../shared/firmware/definition';
import * as gpio18 from '../../shared/firmware/gpio18/codec';
import * as incr3 from '../../shared/firmware/incr3/codec';
import * as pwm from '../../shared/firmware/pwmio18/codec';
import type { FirmwareName } from '../../shared/firmware/registry';
import { switchAndRead } from '../../shared/firmware/temp12/codec';
import { PINS } from '../../shared/pins';
import { zerosFor } from '../link/detect';

type Traffic = Pick<TrafficLine, 'direction' | 'hex'>[];

/** The requests of a check whose replies the drivers decode. */
const READS: Record<FirmwareName, Exchange<unknown>[]> = {
  GPIO18: [{ ...zerosFor('GPIO18'), decode: gpio18.decodeReading }],
  INCR3: [incr3.command(incr3.COMMANDS.poll, 0, incr3.ASSUMED_BYTE_ORDER)],
  PWMIO18: [
    pwm.readModes(),
    pwm.readStatus(),
    pwm.readAdcs(),
    pwm.readReference(),
    pwm.readSources(),
    ...PINS.map(pwm.readName),
  ],
  TEMP12: [switchAndRead()],
};

/** The last reply to a request that went out in one piece. The first ones belong to detection, and may be shifted. */
export function lastReplyTo(request: Uint8Array, traffic: Traffic): Uint8Array | undefined {
  const hex = toHex(request);
  const reply = traffic.findLast(
    ({ direction }, index) =>
      direction === 'rx' && traffic[index - 1]?.direction === 'tx' && traffic[index - 1]!.hex === hex,
  );
  return reply && fromHex(reply.hex);
}

/** What the codecs make of the replies, a line for each request. An owner can hold that against the wiring. */
export function decodedLines(firmware: FirmwareName, traffic: Traffic): string[] {
  const filler = lastReplyTo(pwm.readModes().request, traffic)?.[0];
  return READS[firmware].flatMap((read) => {
    const reply = lastReplyTo(read.request, traffic);
    if (!reply) return [];
    const { decode } = filler === undefined ? read : pwm.withoutLetter(read, filler);
    const decoded = reply.length === read.replyLength ? decode(reply) : undefined;
    return [`decoded ${toHex(read.request.subarray(0, 2))}: ${JSON.stringify(decoded ?? null)}`];
  });
}
