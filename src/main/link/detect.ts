import { toHex } from '../../shared/bytes';
import type { Exchange } from '../../shared/firmware/definition';
import { FIRMWARE_NAMES, definitionOf, type FirmwareName } from '../../shared/firmware/registry';
import { Failure } from '../../shared/message';
import { align } from './align';
import type { Wire } from './wire';

const BOOT_ALLOWANCE_MS = 3000;
const LISTEN_MS = 130;

const protocols = FIRMWARE_NAMES.map((name) => ({ name, ...definitionOf(name).protocol }));
const TOTALS = protocols.map(({ requestLength }) => requestLength).sort((a, b) => a - b);

export function zerosFor(firmware: FirmwareName): Exchange<unknown> {
  const { requestLength, replyLength } = definitionOf(firmware).protocol;
  return { request: new Uint8Array(requestLength), replyLength, decode: (reply) => reply };
}

/** A step of 13 bytes can complete up to three short requests. */
function firmwareByLength(length: number): FirmwareName | undefined {
  return protocols.find(
    ({ replyLength }) => length % replyLength === 0 && length / replyLength <= 3 && length > 0,
  )?.name;
}

async function sendZerosUntilReply(wire: Wire): Promise<Uint8Array> {
  for (const [step, total] of TOTALS.entries()) {
    wire.send(new Uint8Array(total - (TOTALS[step - 1] ?? 0)), 0);
    const isLast = step === TOTALS.length - 1;
    if (await wire.listen(1, Math.max(wire.holdMs, LISTEN_MS * (isLast ? 2 : 1)))) {
      wire.learnLatency(1);
      break;
    }
  }
  return wire.pending > 0 ? wire.takeUntilQuiet() : wire.take();
}

async function identify(wire: Wire, address: string, named?: FirmwareName): Promise<FirmwareName> {
  // Pieces of requests are not known to work over netPIO, and a lost piece could not be made up for.
  if (wire.wholeRequestsOnly && !named) throw new Failure('netpio.nameFirmware');
  const until = wire.clock.now() + BOOT_ALLOWANCE_MS;
  let heard: Uint8Array = new Uint8Array();
  let isLastRound = false;
  while (!isLastRound) {
    isLastRound = wire.clock.now() >= until;
    const bytes = wire.wholeRequestsOnly ? heard : await sendZerosUntilReply(wire);
    if (bytes.length > 0) heard = bytes;
    const candidate = wire.wholeRequestsOnly ? named : firmwareByLength(bytes.length);
    if (!candidate) continue;
    const alignment = await align(wire, zerosFor(candidate), { atBoundary: true, strict: true });
    if (alignment.outcome === 'aligned') return candidate;
    if (alignment.outcome === 'unknown') heard = alignment.bytes;
    if (wire.wholeRequestsOnly && wire.clock.now() >= until) break;
  }
  for (const { name, lastResortProbe } of heard.length === 0 ? protocols : []) {
    if (!lastResortProbe || (named && named !== name)) continue;
    const alignment = await align(wire, lastResortProbe, { strict: true });
    if (alignment.outcome === 'aligned') return name;
    if (alignment.outcome === 'unknown') heard = alignment.bytes;
  }
  if (heard.length === 0) throw new Failure('detect.silent', { address });
  throw new Failure('detect.unknown', { address, length: heard.length, hex: toHex(heard.subarray(0, 24)) });
}

/**
 * Finds out, or confirms, the firmware of a board that may still be booting, and leaves it aligned.
 * `greeting` is tried before any zero byte, so that a board that was not reset keeps its outputs.
 */
export async function detect(
  wire: Wire,
  address: string,
  named?: FirmwareName,
  greeting?: Exchange<unknown>,
): Promise<FirmwareName> {
  if (named && greeting && (await align(wire, greeting, { strict: true })).outcome === 'aligned')
    return named;
  const found = await identify(wire, address, named);
  if (named && found !== named) throw new Failure('detect.otherFirmware', { address, found, named });
  return found;
}
