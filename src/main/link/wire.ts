import { Failure, message, type Message } from '../../shared/message';
import { Sleeper, endsWithin, type Clock } from '../clock';
import { wireMs, type Endpoint, type Transport } from '../transport/transport';
import { Latencies } from './latencies';
import { TimerSlack } from './timer-slack';

const MAX_PENDING = 4096;
const CLOSE_DEADLINE_MS = 400;
const REOPEN = { attempts: 5, waitMs: 200 };
const MAX_GRACE_MS = 20;
const MAX_OWED_REPLIES = 16;

/** The connection is gone. Only a new one helps. */
export class LinkLost extends Failure {}

type TrafficListener = (direction: 'tx' | 'rx', bytes: Uint8Array) => void;

/** What becomes of a request that is sent with a pause inside. No datasheet says. */
type Pauses =
  | { kind: 'untested' }
  /** The board has waited this long for the rest. */
  | { kind: 'tolerated'; ms: number }
  /** The board drops half a request within this time, so a quiet line aligns it. */
  | { kind: 'dropped'; ms: number }
  /** The transport carries whole requests only. */
  | { kind: 'impossible' };

/** A transport with a receive buffer and waits that always end. */
export class Wire {
  /** Bytes that have arrived and not been taken. */
  pending = 0;
  /** All bytes that have ever arrived. */
  received = 0;
  /** When the first pending byte arrived, and how many came with it. */
  firstArrival = { at: 0, length: 0 };
  /** The longest time between two arrivals of the pending bytes. */
  longestPauseMs = 0;
  sentAt = 0;
  pauses: Pauses = { kind: 'untested' };
  /** How long the firmware may work on a request before it answers. */
  workingMs = 0;
  latencies!: Latencies;
  onLost?: () => void;
  private transport!: Transport;
  private readonly buffer = new Uint8Array(MAX_PENDING);
  private readonly sleeper: Sleeper;
  private readonly slack = new TimerSlack();
  private isWriting = false;
  private arrivedAt = 0;
  private wanted = 0;
  private sentLength = 0;
  private lost?: LinkLost;
  private closing?: Promise<unknown>;
  private detach: () => void = () => undefined;

  private constructor(
    private readonly endpoint: Endpoint,
    readonly clock: Clock,
    private readonly onTraffic?: TrafficListener,
  ) {
    this.sleeper = new Sleeper(clock);
  }

  static async open(endpoint: Endpoint, clock: Clock, onTraffic?: TrafficListener): Promise<Wire> {
    const wire = new Wire(endpoint, clock, onTraffic);
    await wire.attach();
    wire.latencies = new Latencies(wire.transport.latencyMs);
    if (wire.transport.wholeRequestsOnly) wire.pauses = { kind: 'impossible' };
    return wire;
  }

  get takesPieces(): boolean {
    return this.pauses.kind === 'tolerated' || this.pauses.kind === 'untested';
  }

  /** How long it takes to know that `sent` bytes drew no reply. */
  holdMs(sent = this.sentLength): number {
    return wireMs(sent) + this.latencies.safeMs + 2;
  }

  /** A pause this long means that a reply is over. */
  get quietMs(): number {
    return Math.min(40, 2 * this.latencies.usualMs + 5);
  }

  /** How long it is until a board that drops half a request has done so. */
  get restMs(): number {
    if (this.pauses.kind !== 'dropped') return 0;
    return Math.max(0, this.sentAt + wireMs(this.sentLength) + this.pauses.ms - this.clock.now());
  }

  /** The delay beyond the wire time with which the pending bytes began. */
  get lastLatencyMs(): number {
    return this.firstArrival.at - this.sentAt - wireMs(this.sentLength);
  }

  /** For a board that may still be shifted. It answers early, which must not pass for a link without a baud rate. */
  learnLatency(): void {
    this.latencies.add(Math.max(0, this.lastLatencyMs));
  }

  deadlineFor(replyLength: number): number {
    const patienceMs = this.latencies.usualMs + this.transport.patienceMs;
    return wireMs(this.sentLength + replyLength) + Math.max(patienceMs, this.workingMs);
  }

  /** Starts a write. A write that hangs shows as a reply that never comes. */
  send(bytes: Uint8Array, replyLength: number): void {
    this.throwIfLost();
    this.onTraffic?.('tx', bytes);
    this.sentAt = this.clock.now();
    this.sentLength = bytes.length;
    this.isWriting = true;
    void this.transport.write(bytes, replyLength).then(() => (this.isWriting = false));
  }

  /** Waits until `count` bytes are pending, or for `ms`. Tells whether they came. */
  async listen(count: number, ms: number, isExact = false): Promise<boolean> {
    this.wanted = count;
    const until = this.clock.now() + ms;
    const isWaiting = (): boolean => this.pending < count && !this.lost;
    while (isWaiting() && this.clock.now() < until)
      await this.sleeper.sleep(until - this.clock.now(), isExact);
    if (isWaiting()) await this.letReadsCatchUp(this.clock.now() - until);
    this.throwIfLost();
    return this.pending >= count;
  }

  take(): Uint8Array {
    const bytes = this.buffer.slice(0, this.pending);
    this.pending = 0;
    if (bytes.length > 0) this.onTraffic?.('rx', bytes);
    return bytes;
  }

  /** Takes all that arrives until the line is quiet. A device that never stops is cut off after 0.5 s. */
  async takeUntilQuiet(): Promise<Uint8Array> {
    const until = this.clock.now() + 500;
    // Serial servers and USB adapters pass a long reply on in pieces, with pauses between them.
    const { quietMs } = this;
    const pause = (): number => quietMs + (this.pending >= 32 ? 25 : 5);
    while (this.clock.now() < until && (await this.listen(this.pending + 1, pause())));
    return this.take();
  }

  /** Throws late replies away, until none has begun for `ms`. */
  async drain(ms: number): Promise<void> {
    for (let count = 0; count < MAX_OWED_REPLIES && (await this.listen(1, ms)); count++)
      await this.takeUntilQuiet();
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
    await this.closeTransport();
  }

  /** Closes the port and opens it again, which resets a board whose jumper J1 is set. */
  async reopen(): Promise<void> {
    this.detach();
    await this.closeTransport();
    for (let attempt = 1; ; attempt++) {
      this.throwIfLost();
      try {
        await this.attach();
        break;
      } catch (error) {
        // A serial server can take a moment to free its port.
        if (attempt === REOPEN.attempts) throw error;
        await this.sleeper.sleep(REOPEN.waitMs);
      }
    }
    this.closing = undefined;
    this.take();
    if (this.lost) await this.closeTransport();
    this.throwIfLost();
  }

  /**
   * Timers run before reads, so silence proves nothing until the reads have had their turn. After a
   * stall that takes a while.
   */
  private letReadsCatchUp(oversleptMs: number): Promise<void> {
    if (this.isWriting) return this.sleeper.sleep(MAX_GRACE_MS);
    if (this.slack.isStall(oversleptMs)) return this.sleeper.sleep(Math.min(MAX_GRACE_MS, oversleptMs / 2));
    return new Promise((resolve) => this.clock.afterReads(resolve));
  }

  private async attach(): Promise<void> {
    let isAttached = true;
    this.detach = () => (isAttached = false);
    this.transport = await this.endpoint.open({
      onData: (bytes) => isAttached && this.accept(bytes),
      onLost: (reason) => isAttached && this.lose(reason),
    });
  }

  private closeTransport(): Promise<unknown> {
    return (this.closing ??= endsWithin(this.clock, CLOSE_DEADLINE_MS, this.transport.close()));
  }

  private accept(bytes: Uint8Array): void {
    this.received += bytes.length;
    const now = this.clock.now();
    if (this.pending === 0) this.firstArrival = { at: now, length: bytes.length };
    this.longestPauseMs = this.pending === 0 ? 0 : Math.max(this.longestPauseMs, now - this.arrivedAt);
    this.arrivedAt = now;
    const room = MAX_PENDING - this.pending;
    const kept = bytes.length > room ? bytes.subarray(0, room) : bytes;
    this.buffer.set(kept, this.pending);
    this.pending += kept.length;
    if (this.pending >= this.wanted) this.sleeper.wake();
  }
}
