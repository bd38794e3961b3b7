import { Failure, message, type Message } from '../../shared/message';
import { Sleeper, endsWithin, type Clock } from '../clock';
import { wireMs, type OpenTransport, type Transport } from '../transport/transport';

const MAX_PENDING = 4096;
const CLOSE_DEADLINE_MS = 400;
const MAX_LATENCY_MS = 300;
const STALL_MS = 2;
const MAX_GRACE_MS = 20;

/** The connection is gone. Only a new one helps. */
export class LinkLost extends Failure {}

export type TrafficListener = (direction: 'tx' | 'rx', bytes: Uint8Array) => void;

/** A transport with a receive buffer and waits that always end. */
export class Wire {
  /** Bytes that have arrived and not been taken. */
  pending = 0;
  /** When the first of them arrived, and how many came with it. */
  firstArrival = { at: 0, length: 0 };
  sentAt = 0;
  latencyMs = 0;
  onLost?: () => void;
  private transport!: Transport;
  private readonly buffer = new Uint8Array(MAX_PENDING);
  private readonly sleeper: Sleeper;
  private isWriting = false;
  private wanted = 0;
  private sentLength = 0;
  private lost?: LinkLost;
  private closing?: Promise<unknown>;

  private constructor(
    readonly clock: Clock,
    private readonly onTraffic: TrafficListener,
  ) {
    this.sleeper = new Sleeper(clock);
  }

  static async open(open: OpenTransport, clock: Clock, onTraffic: TrafficListener): Promise<Wire> {
    const wire = new Wire(clock, onTraffic);
    wire.transport = await open({
      onData: (bytes) => wire.accept(bytes),
      onLost: (reason) => wire.lose(reason),
    });
    wire.latencyMs = wire.transport.latencyMs;
    return wire;
  }

  get wholeRequestsOnly(): boolean {
    return this.transport.wholeRequestsOnly ?? false;
  }

  /** How long it takes to know that the last bytes sent drew no reply. */
  get holdMs(): number {
    return wireMs(this.sentLength) + 1.5 * this.latencyMs + 2;
  }

  /** A pause this long means that a reply is over. */
  get quietMs(): number {
    return Math.min(40, 2 * this.latencyMs + 5);
  }

  /** The delay beyond the wire time with which the pending bytes began. */
  get lastLatencyMs(): number {
    return this.firstArrival.at - this.sentAt - wireMs(this.sentLength);
  }

  deadlineFor(replyLength: number): number {
    return wireMs(this.sentLength + replyLength) + this.latencyMs + this.transport.patienceMs;
  }

  /** Moves the estimate towards the last reply's latency, by `weight` between 0 and 1. One late reply can only quadruple it. */
  learnLatency(weight: number): void {
    const measured = Math.min(MAX_LATENCY_MS, Math.max(0, this.lastLatencyMs));
    const bounded = Math.min(measured, 4 * this.latencyMs + 10 * weight + 2);
    const wasOutlier = this.latencyMs > 4 * measured + 10;
    this.latencyMs += (wasOutlier ? Math.max(weight, 0.5) : weight) * (bounded - this.latencyMs);
  }

  /** Starts a write. A write that hangs shows as a reply that never comes. */
  send(bytes: Uint8Array, replyLength: number): void {
    this.throwIfLost();
    this.onTraffic('tx', bytes);
    this.sentAt = this.clock.now();
    this.sentLength = bytes.length;
    this.isWriting = true;
    void this.transport.write(bytes, replyLength).then(() => (this.isWriting = false));
  }

  /** Waits until `count` bytes are pending, or for `ms`. Tells whether they came. */
  async listen(count: number, ms: number): Promise<boolean> {
    this.wanted = count;
    const until = this.clock.now() + ms;
    const isWaiting = (): boolean => this.pending < count && !this.lost;
    while (isWaiting() && this.clock.now() < until) await this.sleeper.sleep(until - this.clock.now());
    // Timers run before reads. After a stall, silence proves nothing until the reads have had their turn.
    const overslept = this.clock.now() - until;
    if (isWaiting() && (overslept >= STALL_MS || this.isWriting)) {
      await this.sleeper.sleep(this.isWriting ? MAX_GRACE_MS : Math.min(MAX_GRACE_MS, overslept / 2));
    }
    this.throwIfLost();
    return this.pending >= count;
  }

  take(): Uint8Array {
    const bytes = this.buffer.slice(0, this.pending);
    this.pending = 0;
    if (bytes.length > 0) this.onTraffic('rx', bytes);
    return bytes;
  }

  /** Takes all that arrives until the line is quiet. A device that never stops is cut off after 0.5 s. */
  async takeUntilQuiet(): Promise<Uint8Array> {
    const until = this.clock.now() + 500;
    // Serial servers and USB adapters pass a long reply on in pieces, with pauses between them.
    const pause = (): number => this.quietMs + (this.pending >= 32 ? 25 : 5);
    while (this.clock.now() < until && (await this.listen(this.pending + 1, pause())));
    return this.take();
  }

  lose(reason: Message): void {
    this.lost ??= new LinkLost(reason.key, reason.params);
    this.sleeper.wake();
    this.onLost?.();
  }

  throwIfLost(): void {
    if (this.lost) throw this.lost;
  }

  async close(): Promise<void> {
    this.lose(message('board.closed'));
    await (this.closing ??= endsWithin(this.clock, CLOSE_DEADLINE_MS, this.transport.close()));
  }

  private accept(bytes: Uint8Array): void {
    if (this.pending === 0) this.firstArrival = { at: this.clock.now(), length: bytes.length };
    const kept = bytes.subarray(0, MAX_PENDING - this.pending);
    this.buffer.set(kept, this.pending);
    this.pending += kept.length;
    if (this.pending >= this.wanted) this.sleeper.wake();
  }
}
