import { systemClock, type Clock } from '../clock';
import type { SimulatedFirmware } from './firmware';
import { BYTE_MS, PolledUart } from './uart';
import { NO_USB } from './usb';

/** `at` is a position in the request or reply. With `command`, it waits for a request that starts with that letter. */
type Fault = { command?: string } & (
  | { kind: 'lost-request-byte' | 'lost-reply-byte'; at: number }
  | { kind: 'extra-request-byte' | 'extra-reply-byte'; at: number; byte: number }
  | { kind: 'late-request-byte' | 'late-reply-byte'; at: number; ms: number }
  | { kind: 'lost-reply' }
);

export interface Host {
  send(bytes: Uint8Array): void;
  hangUp(): void;
}

export interface Line {
  receive(bytes: Uint8Array): void;
  close(): void;
}

/** A board around a firmware: the UART at 57600 baud, the USB adapter, the reset on opening, and faults on demand. */
export class SimulatedBoard<F extends SimulatedFirmware = SimulatedFirmware> {
  /** A real board resets when its port is opened, unless jumper J1 is pulled. */
  resetsOnOpening = true;
  bootMs = 200;
  /** The most bytes that reach the host at once. A CH341 packet holds 32. */
  packetSize = 32;
  /** After a pause this long, half a request is dropped. The datasheets do not say. */
  forgetsAfterMs = Infinity;
  /** How long the board works on any request before it answers, by the time at which it starts. */
  workingMs: (now: number) => number = () => 0;
  /** How long the line holds up a reply, by the time at which it is sent. The board is free meanwhile. */
  lineDelayMs: (now: number) => number = () => 0;
  usb = NO_USB;
  isMute = false;
  readonly uart = new PolledUart();
  readonly faults: Fault[] = [];
  /** Called with each request that the firmware carries out. */
  onRequest?: (request: Uint8Array, now: number) => void;
  private host?: Host;
  private request: number[] = [];
  private readyAt = 0;
  private receivedUntil = 0;
  private sentUntil = 0;
  private lastReadAt = 0;
  /** The time with half a request, as of the host's last write. */
  private halfHeld = { ms: 0, asOf: 0 };
  private outbox: { at: number; bytes: Uint8Array }[] = [];
  private cancelDelivery?: () => void;

  constructor(
    readonly firmware: F,
    readonly clock: Clock = systemClock,
  ) {
    firmware.reset(clock.now());
  }

  get isOpen(): boolean {
    return this.host !== undefined;
  }

  /** How many bytes of a request the board is left with if the host sends no more. */
  get heldBytes(): number {
    return this.clock.now() - this.lastReadAt >= this.forgetsAfterMs ? 0 : this.request.length;
  }

  /** For how long in all `heldBytes` has been above 0. A request that is written in one piece adds nothing. */
  get halfRequestMs(): number {
    const { ms, asOf } = this.halfHeld;
    if (this.request.length === 0) return ms;
    return ms + Math.max(0, Math.min(this.clock.now(), this.lastReadAt + this.forgetsAfterMs) - asOf);
  }

  open(host: Host): Line {
    this.host = host;
    if (this.resetsOnOpening) this.reset();
    return {
      receive: (bytes) => {
        this.countHalfHeld();
        this.receivedUntil = Math.max(this.receivedUntil, this.usb.toBoard(this.clock.now()));
        for (const byte of bytes) if (this.host === host) this.receive(byte);
      },
      close: () => void (this.host === host && this.detach()),
    };
  }

  /** Resets the board as the reset pin or a power cycle does. The port stays open. */
  reset(): void {
    this.countHalfHeld();
    this.request = [];
    this.uart.ignoreUntil(0);
    this.dropOutbox();
    this.readyAt = this.clock.now() + this.bootMs;
    this.firmware.reset(this.clock.now());
  }

  unplug(): void {
    const { host } = this;
    this.detach();
    this.reset();
    host?.hangUp();
  }

  private countHalfHeld(): void {
    this.halfHeld = { ms: this.halfRequestMs, asOf: this.clock.now() };
  }

  private detach(): void {
    this.host = undefined;
    this.dropOutbox();
  }

  private dropOutbox(): void {
    this.cancelDelivery?.();
    this.cancelDelivery = undefined;
    this.outbox = [];
    this.sentUntil = 0;
    this.receivedUntil = 0;
  }

  private takeFault(side: 'request' | 'reply', firstByte: number, at?: number): Fault | undefined {
    const [fault] = this.faults;
    if (!fault?.kind.includes(side) || (fault.command && fault.command.charCodeAt(0) !== firstByte))
      return undefined;
    return at === undefined || ('at' in fault && fault.at === at) ? this.faults.shift() : undefined;
  }

  private forgetAfterPause(): void {
    if (this.receivedUntil - BYTE_MS - this.lastReadAt >= this.forgetsAfterMs) this.request = [];
  }

  private receive(byte: number): void {
    this.receivedUntil += BYTE_MS;
    if (this.isMute || this.receivedUntil < this.readyAt) return;
    this.forgetAfterPause();
    const fault = this.takeFault('request', this.request[0] ?? byte, this.request.length);
    if (fault?.kind === 'late-request-byte') this.receivedUntil += fault.ms;
    this.forgetAfterPause();
    if (fault?.kind === 'extra-request-byte') this.collect(fault.byte);
    if (fault?.kind !== 'lost-request-byte') this.collect(byte);
  }

  private collect(byte: number): void {
    const readAt = this.uart.readAt(this.receivedUntil);
    if (readAt === undefined) return;
    this.lastReadAt = readAt;
    if (this.request.push(byte) === this.firmware.requestLength) this.answer(readAt);
  }

  private answer(now: number): void {
    const request = Uint8Array.from(this.request.splice(0));
    const reply = [...this.firmware.handle(request, now)];
    const handledAt = now + (this.firmware.busyMs ?? 0);
    const replyAt = handledAt + this.workingMs(handledAt);
    // The faults of a reply happen on the line, so they keep the firmware busy no longer.
    this.uart.ignoreUntil(replyAt + reply.length * BYTE_MS);
    this.sentUntil = Math.max(this.sentUntil, replyAt);
    this.sentUntil += this.lineDelayMs(this.sentUntil);
    const fault = this.takeFault('reply', request[0]!);
    if (fault?.kind === 'lost-reply-byte') reply.splice(fault.at, 1);
    if (fault?.kind === 'extra-reply-byte') reply.splice(fault.at, 0, fault.byte);
    if (fault?.kind === 'late-reply-byte') {
      this.transmit(reply.splice(0, fault.at));
      this.sentUntil += fault.ms;
    }
    if (fault?.kind !== 'lost-reply') this.transmit(reply);
    this.onRequest?.(request, now);
  }

  /** The first byte goes alone, as it does when the adapter has had nothing to send for a while. */
  private transmit(bytes: number[]): void {
    for (let size = 1; bytes.length > 0; size = this.packetSize) {
      const packet = Uint8Array.from(bytes.splice(0, size));
      this.sentUntil += packet.length * BYTE_MS;
      const at = this.usb.toHost(this.sentUntil);
      const last = this.outbox.at(-1);
      if (last?.at === at) last.bytes = Uint8Array.of(...last.bytes, ...packet);
      else this.outbox.push({ at, bytes: packet });
    }
    this.scheduleDelivery();
  }

  private scheduleDelivery(): void {
    const [next] = this.outbox;
    if (!next || this.cancelDelivery) return;
    this.cancelDelivery = this.clock.after(next.at - this.clock.now(), () => {
      this.cancelDelivery = undefined;
      // A timer may fire a little early, and bytes must never beat the baud rate.
      while (this.outbox[0] && this.outbox[0].at <= this.clock.now() + 1e-6)
        this.host?.send(this.outbox.shift()!.bytes);
      this.scheduleDelivery();
    });
  }
}
