import { toHex } from '../../shared/bytes';
import type { Exchange, Protocol } from '../../shared/firmware/definition';
import { Failure, message } from '../../shared/message';
import { wireMs } from '../transport/transport';
import { align, type AlignHints } from './align';
import { GuardBudget } from './guard-budget';
import { Unconfirmed } from './unconfirmed';
import type { Wire } from './wire';

export type FaultKind = 'timeout' | 'early' | 'surplus' | 'shape' | 'garbled';

/** An exchange went wrong, and whether the board carried it out is unknown. Aligning cures it. */
export class LinkFault extends Failure {
  constructor(readonly kind: FaultKind) {
    super(`link.${kind}`);
  }
}

/** Work that only reads was given up, so that the levels for disconnecting go first. */
export class GaveWay extends Failure {}

interface LinkOwner {
  /** A request that changes nothing, for aligning. */
  harmless(): Exchange<unknown>;
  /** Samples since the last confirmed one have been thrown away. */
  onFault(kind: FaultKind): void;
  onRoundTrip(ms: number): void;
  isParkingDue(): boolean;
}

/** A fault leads through these from top to bottom. `garbled`: the board may have run a request that we did not mean. */
type LinkState =
  | { kind: 'misaligned'; garbled: boolean; hints: AlignHints }
  /** Aligned again, but the driver has not looked at what the board did meanwhile. */
  | { kind: 'unrecovered'; garbled: boolean }
  | { kind: 'recovering'; garbled: boolean }
  | { kind: 'sound' };

const MAX_ATTEMPTS = 4;
/** Windows fires timers up to this late. A guard that overruns by more was stalled, and is not charged for that. */
const TIMER_TICK_MS = 16;
/** A reply without an echo can hide a surplus byte once, if that came during a stall. So two clean exchanges confirm it. */
const CLEAN_EXCHANGES_WITHOUT_ECHO = 2;

/**
 * One exchange at a time. A spoiled reply can look right until a surplus byte trails it, or until
 * a held-back last byte shows that the board answers early. Samples wait here for that proof.
 */
export class Link {
  /** When the last reply came, and the last one to a guarded request. */
  readonly repliedAt = { any: 0, guarded: -Infinity };
  readonly guardBudget = new GuardBudget();
  /** Whether a guard is under way, so that the board holds half a request. */
  isHoldingBack = false;
  private state: LinkState = { kind: 'sound' };
  private readonly unconfirmed = new Unconfirmed();

  constructor(
    readonly wire: Wire,
    readonly protocol: Protocol,
    private readonly owner: LinkOwner,
  ) {}

  get garbled(): boolean {
    return this.state.kind !== 'sound' && this.state.garbled;
  }

  get needsRecovery(): boolean {
    return this.state.kind !== 'sound';
  }

  /** Whether only a held-back byte can show that the board is shifted. */
  get needsGuards(): boolean {
    return this.protocol.shift !== 'revealed' && this.wire.takesPieces;
  }

  /** Whether a shift would spoil samples, so that they wait for the next guard. */
  get confirmsByGuard(): boolean {
    return this.needsGuards && this.protocol.shift === 'unseen';
  }

  /** Whether a guard has only just shown that the board is at the start of a request. An idle line can pick up a stray byte. */
  get isProvenAligned(): boolean {
    const { any, guarded } = this.repliedAt;
    return guarded === any && this.wire.clock.now() - any <= 2 * this.wire.quietMs;
  }

  /** When silence will have shown that nothing trails the last reply. */
  get quietAt(): number {
    return this.repliedAt.any + this.wire.quietMs;
  }

  get hasUnconfirmed(): boolean {
    return !this.unconfirmed.isEmpty;
  }

  /**
   * `guard` makes sure that the board is at the start of the request. It holds the last byte back and
   * expects silence, or, on a board that drops half a request, lets the line rest first.
   */
  async exchange<T>({ request, replyLength, timeoutMs, decode }: Exchange<T>, guard = false): Promise<T> {
    const { wire } = this;
    if (this.state.kind === 'misaligned') await this.align();
    if (guard && wire.restMs > 0) await wire.listen(1, wire.restMs);
    if (wire.pending > 0) throw this.fault('surplus');
    const isSplit = guard && wire.takesPieces;
    if (isSplit) await this.holdBackLastByte(request, replyLength);
    const unsent = isSplit ? request.subarray(-1) : request;
    wire.send(unsent, replyLength);
    this.publishProven();
    if (!(await wire.listen(replyLength, timeoutMs ?? wire.deadlineFor(replyLength)))) {
      throw this.fault('timeout', { replyOwed: wire.pending === 0 });
    }
    // A byte that was left over from the last reply has pushed this one's last byte out, and that must follow.
    if (this.beganEarly(unsent.length, replyLength)) await wire.listen(replyLength + 1, wire.quietMs);
    if (wire.pending > replyLength) throw this.fault('surplus');
    const decoded = decode(wire.take());
    if (decoded === undefined) throw this.fault('shape');
    const wasAligned = guard || this.repliedAt.guarded === this.repliedAt.any;
    this.repliedAt.any = wire.clock.now();
    if (guard) this.repliedAt.guarded = this.repliedAt.any;
    if (timeoutMs === undefined) {
      this.noteLatency(wasAligned);
      this.owner.onRoundTrip(this.repliedAt.any - wire.sentAt + wireMs(request.length - unsent.length));
    }
    if (!this.confirmsByGuard)
      this.unconfirmed.countCleanExchange(
        this.protocol.shift === 'revealed' ? 1 : CLEAN_EXCHANGES_WITHOUT_ECHO,
      );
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
    if (!this.confirmsByGuard) this.unconfirmed.publishAll();
  }

  /** Runs `publish` once the last reply is proven sound, or never. */
  whenConfirmed(publish: () => void): void {
    this.unconfirmed.add(publish);
  }

  /** Passing samples on takes time, so it is done while the board works or the line is idle. Tells whether there were any. */
  publishProven(): boolean {
    return this.unconfirmed.publishProven();
  }

  /** Called between exchanges. It reports stray bytes, and publishes the samples that a quiet line has confirmed. */
  checkIdle(): void {
    const { wire } = this;
    wire.throwIfLost();
    if (this.state.kind === 'misaligned') return;
    if (wire.pending > 0) throw this.fault('surplus');
    if (this.confirmsByGuard || this.unconfirmed.isEmpty) return;
    if (wire.clock.now() >= this.quietAt) this.unconfirmed.publishAll();
  }

  /** For a driver that finds a reply odd: the next poll gets a guard. */
  askForGuard(): void {
    this.repliedAt.guarded = -Infinity;
  }

  /** For a driver that sees from a reply that the board ran another request than was sent. */
  garbledFault(): LinkFault {
    return this.fault('garbled', { atBoundary: true });
  }

  /** For long work that only reads, between its exchanges. Throws once the board is being closed. */
  giveWay(): void {
    if (this.owner.isParkingDue()) throw new GaveWay('board.closed');
  }

  async align(): Promise<void> {
    const { state, wire } = this;
    if (state.kind !== 'misaligned') return;
    const alignment = await align(wire, this.owner.harmless(), state.hints);
    if (alignment.outcome === 'aligned')
      this.state = { kind: 'unrecovered', garbled: state.garbled || alignment.garbled };
    else if (alignment.outcome === 'silent') wire.lose(message('link.silent'));
    else wire.lose(message('link.garbage', { hex: toHex(alignment.bytes.subarray(0, 24)) }));
    wire.throwIfLost();
  }

  /** Aligns, and lets the driver put the board right. After a fault on the way, the link still needs recovery. */
  async recover(putRight: () => Promise<void>): Promise<void> {
    await this.align();
    const recovering: LinkState = (this.state = { kind: 'recovering', garbled: this.garbled });
    await putRight();
    if (this.state === recovering) this.state = { kind: 'sound' };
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
    // Right after a reply, a guard holds up a poll or a command, so its wait is timed exactly.
    const holdsUpWork = wire.sentAt - this.repliedAt.any < wire.holdMs();
    this.isHoldingBack = true;
    const wasAnswered = await wire.listen(1, wire.holdMs(), holdsUpWork).finally(() => {
      this.isHoldingBack = false;
    });
    const heldMs = Math.min(wire.clock.now() - wire.sentAt, wire.holdMs() + TIMER_TICK_MS);
    this.guardBudget.spend(wire.sentAt, heldMs);
    if (!wasAnswered) return this.unconfirmed.proveAll();
    if ((await wire.takeUntilQuiet()).length >= replyLength / 2)
      throw this.fault('early', { atBoundary: true });
    // Only a stray byte. The board holds our request, and finishing it is safer than garbling it.
    this.enter({ kind: 'unrecovered', garbled: this.garbled }, 'surplus');
  }

  /**
   * A reply that begins before its request is through means a shift, or a link without a baud rate.
   * Only after a guard is it surely the latter. Noted without one, a shifted board's latency would
   * become the shortest known, and beganEarly() would take the link for one without a baud rate.
   */
  private noteLatency(wasAligned: boolean): void {
    const { latencies, lastLatencyMs } = this.wire;
    const isEarly = (ms: number): boolean => Number.isFinite(ms) && ms < -wireMs(0.5);
    const mayBeShifted = !wasAligned && this.protocol.shift === 'harmless' && !isEarly(latencies.shortestMs);
    if (mayBeShifted && isEarly(lastLatencyMs)) this.askForGuard();
    else latencies.add(lastLatencyMs);
    if (this.needsGuards) latencies.addPause(this.wire.longestPauseMs);
  }

  /**
   * A byte that comes sooner than usual may be left over from the last reply. Or the computer was busy and
   * read the earlier replies late, or the link has no baud rate.
   */
  private beganEarly(sent: number, replyLength: number): boolean {
    const { firstArrival, sentAt, latencies } = this.wire;
    if (this.protocol.shift === 'revealed' || firstArrival.length >= replyLength / 2) return false;
    const { shortestMs } = latencies;
    // Some links, such as a PTY, have no baud rate. There an early byte means nothing.
    return sent > 1 && shortestMs > -wireMs(1) && firstArrival.at - sentAt < (wireMs(sent) + shortestMs) / 2;
  }

  private fault(kind: FaultKind, hints: AlignHints = {}): LinkFault {
    this.askForGuard();
    const garbled = this.garbled || kind === 'early' || kind === 'garbled';
    this.enter({ kind: 'misaligned', garbled, hints }, kind);
    return new LinkFault(kind);
  }

  private enter(state: LinkState, cause: FaultKind): void {
    this.state = state;
    this.unconfirmed.discard();
    this.owner.onFault(cause);
  }
}
