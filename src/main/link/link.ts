import { toHex } from '../../shared/bytes';
import type { Exchange, Protocol } from '../../shared/firmware/definition';
import { Failure, message } from '../../shared/message';
import { wireMs } from '../transport/transport';
import { align, type AlignHints } from './align';
import type { Wire } from './wire';

export type FaultKind = 'timeout' | 'early' | 'surplus' | 'shape';

/** An exchange went wrong, and whether the board carried it out is unknown. Aligning cures it. */
export class LinkFault extends Failure {
  constructor(readonly kind: FaultKind) {
    super(`link.${kind}`);
  }
}

export interface LinkOwner {
  /** A request that changes nothing, for aligning. */
  harmless(): Exchange<unknown>;
  /** Samples since the last confirmed one have been thrown away. */
  onFault(kind: FaultKind): void;
  onRoundTrip(ms: number): void;
}

const MAX_ATTEMPTS = 4;

/**
 * One exchange at a time. A spoiled reply can look right until a surplus byte trails it, or until
 * a held-back last byte shows that the board answers early. Samples wait here for that proof.
 */
export class Link {
  /** Set when aligning finds that the board carried out a request that we did not mean. */
  garbled = false;
  lastGuardAt = -Infinity;
  private wasGuarded = false;
  private unconfirmed: (() => void)[] = [];
  private misaligned?: AlignHints;
  private repliedAt = 0;
  private pacedReplies = 0;

  constructor(
    readonly wire: Wire,
    private readonly protocol: Protocol,
    private readonly owner: LinkOwner,
  ) {}

  get needsGuards(): boolean {
    return this.protocol.shift !== 'revealed' && !this.wire.wholeRequestsOnly;
  }

  /** Whether a guard has only just shown that the board is at the start of a request. An idle line can pick up a stray byte. */
  get isProvenAligned(): boolean {
    return this.wasGuarded && this.wire.clock.now() - this.repliedAt <= 2 * this.wire.quietMs;
  }

  /** `guard` holds the last byte back, to see that the board does not answer without it. */
  async exchange<T>({ request, replyLength, timeoutMs, decode }: Exchange<T>, guard = false): Promise<T> {
    const { wire } = this;
    if (this.misaligned) await this.align();
    if (wire.pending > 0) throw this.fault('surplus');
    const isSplit = guard && !wire.wholeRequestsOnly;
    if (isSplit) await this.holdBackLastByte(request, replyLength);
    const rest = isSplit ? request.subarray(-1) : request;
    wire.send(rest, replyLength);
    if (!(await wire.listen(replyLength, timeoutMs ?? wire.deadlineFor(replyLength)))) {
      throw this.fault('timeout', { replyOwed: wire.pending === 0 });
    }
    if (wire.pending > replyLength || this.beganTooEarly(rest.length, replyLength))
      throw this.fault('surplus');
    if (timeoutMs === undefined) wire.learnLatency(0.05);
    const decoded = decode(wire.take());
    if (decoded === undefined) throw this.fault('shape');
    this.wasGuarded = isSplit;
    this.repliedAt = wire.clock.now();
    if (!isSplit && timeoutMs === undefined) this.owner.onRoundTrip(this.repliedAt - wire.sentAt);
    else if (this.needsGuards)
      this.owner.onRoundTrip(this.repliedAt - wire.sentAt + wireMs(request.length - 1));
    if (!this.needsGuards) this.release();
    return decoded;
  }

  /** An exchange whose reply can be acted on at once, because the line stayed quiet after it. */
  async confirmed<T>(exchange: Exchange<T>, guard = this.needsGuards): Promise<T> {
    const decoded = await this.exchange(exchange, guard);
    await this.confirm();
    return decoded;
  }

  async confirm(): Promise<void> {
    if (await this.wire.listen(1, this.wire.quietMs)) throw this.fault('surplus');
    this.releaseIfProven();
  }

  /** Runs `publish` once the last reply is proven sound, or never. */
  whenConfirmed(publish: () => void): void {
    this.unconfirmed.push(publish);
  }

  get hasUnconfirmed(): boolean {
    return this.unconfirmed.length > 0;
  }

  /** For idle time: confirms what a quiet line can confirm. */
  checkIdle(): void {
    this.wire.throwIfLost();
    if (this.misaligned) return;
    if (this.wire.pending > 0) throw this.fault('surplus');
    if (this.wire.clock.now() - this.repliedAt >= this.wire.quietMs) this.releaseIfProven();
  }

  async align(): Promise<void> {
    if (!this.misaligned) return;
    const alignment = await align(this.wire, this.owner.harmless(), this.misaligned);
    if (alignment.outcome === 'silent') this.wire.lose(message('link.silent'));
    else if (alignment.outcome === 'unknown') {
      this.wire.lose(message('link.garbage', { hex: toHex(alignment.bytes.subarray(0, 24)) }));
    } else this.garbled ||= alignment.garbled;
    this.wire.throwIfLost();
    this.misaligned = undefined;
  }

  /** Repeats `work` after a fault. Only for work that is the same when done twice. */
  async retrying<T>(work: () => Promise<T>): Promise<T> {
    for (let attempt = 1; ; attempt++) {
      try {
        await this.align();
        return await work();
      } catch (error) {
        if (!(error instanceof LinkFault) || attempt === MAX_ATTEMPTS) throw error;
      }
    }
  }

  private async holdBackLastByte(request: Uint8Array, replyLength: number): Promise<void> {
    const { wire } = this;
    wire.send(request.subarray(0, -1), replyLength);
    if (await wire.listen(1, wire.holdMs)) {
      if ((await wire.takeUntilQuiet()).length >= replyLength / 2) {
        this.garbled = true;
        throw this.fault('early', { atBoundary: true });
      }
      // Only a stray byte. The board holds our request, and finishing it is safer than garbling it.
      this.discard('surplus');
    }
    this.lastGuardAt = wire.clock.now();
    this.release();
  }

  /** A byte that comes before the request can have crossed the wire is left over from the last reply. */
  private beganTooEarly(sent: number, replyLength: number): boolean {
    const { firstArrival, sentAt } = this.wire;
    const isEarly = firstArrival.at - sentAt < wireMs(sent) / 2;
    // Some links, such as a PTY, have no baud rate. There an early byte means nothing.
    const isTelling = isEarly && this.pacedReplies >= 8 && firstArrival.length < replyLength / 2;
    this.pacedReplies = isEarly ? 0 : this.pacedReplies + 1;
    return isTelling;
  }

  private releaseIfProven(): void {
    // A stray byte can still slip in before the held-back one. Only the next guard shows that.
    if (!this.needsGuards || (this.wasGuarded && this.protocol.shift === 'harmless')) this.release();
  }

  private release(): void {
    for (const publish of this.unconfirmed.splice(0)) publish();
  }

  private discard(kind: FaultKind): void {
    this.unconfirmed = [];
    this.owner.onFault(kind);
  }

  private fault(kind: FaultKind, hints: AlignHints = {}): LinkFault {
    this.misaligned = hints;
    this.wasGuarded = false;
    this.lastGuardAt = -Infinity;
    this.discard(kind);
    return new LinkFault(kind);
  }
}
