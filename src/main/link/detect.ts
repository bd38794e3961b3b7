import { toHex } from '../../shared/bytes';
import type { Exchange } from '../../shared/firmware/definition';
import { FIRMWARE_NAMES, definitionOf, type FirmwareName } from '../../shared/firmware/registry';
import { Failure } from '../../shared/message';
import { align, type Alignment } from './align';
import { greet } from './greet';
import type { Wire } from './wire';
import {
  BOOT_ALLOWANCE_MS,
  LENGTHS,
  TEMP12_MS,
  WHOLE_REQUESTS,
  roundsWhileBooting,
  type Round,
} from './zero-rounds';

/** A reply that begins this soon after our last bytes belongs to them. */
const PROMPT_MS = 30;
const HICCUP_MS = 300;
const CONVERSION_MS = 750;
/** How much later than before a slow board may answer. */
const MARGIN_MS = 200;
/** A board that has sent anything gets this many rounds of zeros after its time for booting. A silent one gets one. */
const LATE_ROUNDS = 3;

const protocols = FIRMWARE_NAMES.map((name) => ({ name, ...definitionOf(name).protocol }));
const LONGEST_REPLY = Math.max(...protocols.map(({ replyLength }) => replyLength));

export function zerosFor(firmware: FirmwareName): Exchange<unknown> {
  const { requestLength, replyLength } = definitionOf(firmware).protocol;
  return {
    request: new Uint8Array(requestLength),
    replyLength,
    isShiftProof: true,
    decode: (reply) => reply,
  };
}

/** The longest run of zeros completes several short requests, so `length` may be that of several replies. */
function firmwareByLength(length: number): FirmwareName | undefined {
  return protocols.find(
    ({ requestLength, replyLength }) =>
      length > 0 &&
      length % replyLength === 0 &&
      length / replyLength <= Math.ceil(LENGTHS.at(-1)! / requestLength),
  )?.name;
}

/** Sends a whole request, and takes what comes. */
async function ask(wire: Wire, { request, replyLength }: Exchange<unknown>): Promise<Uint8Array> {
  wire.send(request, replyLength);
  if (!(await wire.listen(1, wire.deadlineFor(replyLength)))) return wire.take();
  // A hiccup of the line must not cut a long reply in two.
  await wire.listen(replyLength, HICCUP_MS);
  return wire.takeUntilQuiet();
}

const isAnswered = async (wire: Wire, harmless: Exchange<unknown>): Promise<boolean> =>
  (await ask(wire, harmless)).length === harmless.replyLength;

const wasPrompt = (wire: Wire): boolean => wire.lastLatencyMs < PROMPT_MS + wire.latencies.usualMs;

/** One attempt to learn the firmware of a board that may still be booting. */
class Search {
  heard: Uint8Array = new Uint8Array();
  private readonly startedAt: number;
  /** The zeros of the latest round. The board was booting during those before it. */
  private zerosSent = 0;
  /** When the round before the latest one sent its last zeros. */
  private earlierZerosAt = -Infinity;
  private roundBeganAt = -Infinity;

  constructor(
    private readonly wire: Wire,
    private readonly named?: FirmwareName,
  ) {
    this.startedAt = wire.clock.now();
  }

  async withZeros(): Promise<FirmwareName | undefined> {
    const rounds = roundsWhileBooting(this.named);
    await this.waitFor(rounds[0]!);
    for (const [index, round] of rounds.entries()) {
      const next = rounds[index + 1];
      // Noise or a slow line can use up the time of several rounds.
      if (next && this.msUntil(next) <= 0) continue;
      this.zerosSent = 0;
      const found = await this.tryRound(round, next);
      if (found) return found;
      if (next) await this.waitFor(next);
    }
    // These also find a firmware other than the one named.
    for (let count = 0; count < (this.heard.length > 0 ? LATE_ROUNDS : 1); count++) {
      const found = await this.tryRound(WHOLE_REQUESTS);
      if (found) return found;
    }
    return undefined;
  }

  /** Tries the requests of firmwares that may ignore zeros. The wait also gives a slow board time to answer the last zeros. */
  async withOwnRequests(): Promise<FirmwareName | undefined> {
    const { wire, named } = this;
    for (const { name, lastResortProbe, replyLength, workingMs = 0 } of protocols) {
      if (!lastResortProbe || (named && named !== name)) continue;
      wire.workingMs = workingMs;
      this.heard = await ask(wire, lastResortProbe);
      if (this.heard.length === replyLength && (await this.confirm(name, lastResortProbe))) return name;
    }
    return undefined;
  }

  /** A lost piece could not be made up for, so this transport gets the named firmware's requests only. */
  async withDatagrams(named: FirmwareName): Promise<FirmwareName | undefined> {
    do {
      if (this.accept(await align(this.wire, zerosFor(named), { strict: true }))) return named;
    } while (this.wire.clock.now() - this.startedAt < BOOT_ALLOWANCE_MS);
    return undefined;
  }

  private msUntil({ notBeforeMs }: Round): number {
    return this.startedAt + notBeforeMs - this.wire.clock.now();
  }

  /** What comes meanwhile answers nothing. It may be a boot loader's. */
  private async waitFor(round: Round): Promise<void> {
    while (this.msUntil(round) > 0 && (await this.wire.listen(1, this.msUntil(round))))
      this.heard = await this.wire.takeUntilQuiet();
  }

  private async tryRound({ lots }: Round, next?: Round): Promise<FirmwareName | undefined> {
    const { wire } = this;
    if (this.roundBeganAt > -Infinity) this.earlierZerosAt = wire.sentAt;
    this.roundBeganAt = wire.clock.now();
    for (const { length, listenMs } of lots) {
      wire.send(new Uint8Array(length), 0);
      this.zerosSent += length;
      if (await wire.listen(1, Math.max(wire.holdMs(), listenMs))) break;
    }
    if (!(await wire.listen(1, next ? this.msUntil(next) : 0))) return undefined;
    const isComplete = (): boolean =>
      wire.pending >= LONGEST_REPLY ||
      protocols.some((each) => each.requestLength === this.zerosSent && each.replyLength === wire.pending);
    // An adapter with a timer pauses inside a reply, for longer than the wire expects so far.
    while (!isComplete() && (await wire.listen(wire.pending + 1, PROMPT_MS)));
    this.heard = await wire.takeUntilQuiet();
    const candidate = firmwareByLength(this.heard.length);
    return candidate && (await this.confirm(candidate, zerosFor(candidate))) ? candidate : undefined;
  }

  /** Whether the reply just heard came too late for any round but the latest. */
  private isToLatestRound({ replyLength }: Exchange<unknown>): boolean {
    return this.wire.firstArrival.at - this.earlierZerosAt > this.wire.deadlineFor(replyLength);
  }

  /** Whether no other reply can follow it, because that round was one request long. */
  private isOnlyReply(harmless: Exchange<unknown>): boolean {
    const { request, replyLength } = harmless;
    return (
      this.zerosSent === request.length && this.heard.length === replyLength && this.isToLatestRound(harmless)
    );
  }

  private async confirm(firmware: FirmwareName, harmless: Exchange<unknown>): Promise<boolean> {
    const { wire } = this;
    wire.workingMs = definitionOf(firmware).protocol.workingMs ?? 0;
    if (firmware === 'TEMP12' && wire.lastLatencyMs >= HICCUP_MS) return this.confirmSlow(harmless);
    // A slow board may owe replies to earlier zeros. Two prompt answers show that this one does not.
    let isPrompt = wasPrompt(wire);
    const owesNothing = !isPrompt && this.isOnlyReply(harmless);
    for (let count = 0; count < 2 && isPrompt; count++) {
      isPrompt = (await isAnswered(wire, harmless)) && wasPrompt(wire);
      if (isPrompt) wire.learnLatency();
    }
    if (owesNothing) wire.learnLatency();
    else if (!isPrompt) {
      await this.waitForOwedReplies(harmless);
      if (!(await isAnswered(wire, harmless))) return false;
      wire.learnLatency();
    }
    if (!isPrompt && firmware === 'TEMP12' && !(await this.learnLongestWait(harmless))) return false;
    return this.accept(await align(wire, harmless, { atBoundary: true, strict: true }));
  }

  /** Each exchange takes up to a second, so aligning also has to show how slow the board is and whether it owes a reply. */
  private async confirmSlow(harmless: Exchange<unknown>): Promise<boolean> {
    const { wire } = this;
    wire.learnLatency();
    const boundMs = this.isToLatestRound(harmless) ? wire.firstArrival.at - this.roundBeganAt : Infinity;
    const slowestMs = Math.min(wire.deadlineFor(0), Math.max(TEMP12_MS, boundMs + MARGIN_MS));
    if (!this.accept(await align(wire, harmless, { strict: true, slowestMs }))) return false;
    return this.learnLongestWait(harmless);
  }

  /** A TEMP12 may answer when its running conversion ends. Asked right after a reply, it shows its longest wait. */
  private async learnLongestWait(harmless: Exchange<unknown>): Promise<boolean> {
    const { wire } = this;
    if (wire.latencies.usualMs >= CONVERSION_MS) return true;
    if (!(await isAnswered(wire, harmless))) return false;
    wire.learnLatency();
    return true;
  }

  private async waitForOwedReplies({ request, replyLength }: Exchange<unknown>): Promise<void> {
    const { wire } = this;
    const longestMs = Math.min(wire.deadlineFor(replyLength), wire.clock.now() - this.startedAt);
    // If the board has kept every zero, these bring it to a boundary and spare a slow search.
    const missing = (request.length - (this.zerosSent % request.length)) % request.length;
    if (missing > 0) wire.send(new Uint8Array(missing), 0);
    this.zerosSent += missing;
    await wire.drain(longestMs);
  }

  private accept(alignment: Alignment): boolean {
    if (alignment.outcome === 'unknown') this.heard = alignment.bytes;
    return alignment.outcome === 'aligned';
  }
}

async function identify(wire: Wire, address: string, named?: FirmwareName): Promise<FirmwareName> {
  const search = new Search(wire, named);
  const isNetworked = wire.pauses.kind === 'impossible';
  if (isNetworked && !named) throw new Failure('netpio.nameFirmware');
  let found = await (isNetworked ? search.withDatagrams(named!) : search.withZeros());
  if (!found && search.heard.length === 0) found = await search.withOwnRequests();
  if (found) return found;
  const { heard } = search;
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
  if (named) wire.workingMs = definitionOf(named).protocol.workingMs ?? 0;
  if (named && greeting && (await greet(wire, greeting))) return named;
  const found = await identify(wire, address, named);
  if (named && found !== named) throw new Failure('detect.otherFirmware', { address, found, named });
  return found;
}
