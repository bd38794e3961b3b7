import { systemClock, type Clock } from '../clock';
import type { SimulatedFirmware } from './firmware';

const BYTE_MS = 10_000 / 57600;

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

/** A board around a firmware: the UART at 57600 baud, the reset on opening, and faults on demand. */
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
  isMute = false;
  readonly faults: Fault[] = [];
  /** Called with each request that the firmware carries out. */
  onRequest?: (request: Uint8Array, now: number) => void;
  private host?: Host;
  private request: number[] = [];
  private readyAt = 0;
  private receivedUntil = 0;
  private sentUntil = 0;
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

  open(host: Host): Line {
    this.host = host;
    if (this.resetsOnOpening) this.reset();
    return {
      receive: (bytes) => bytes.forEach((byte) => this.host === host && this.receive(byte)),
      close: () => void (this.host === host && this.detach()),
    };
  }

  /** Resets the board as the reset pin or a power cycle does. The port stays open. */
  reset(): void {
    this.request = [];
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

  private detach(): void {
    this.host = undefined;
    this.dropOutbox();
  }

  private dropOutbox(): void {
    this.cancelDelivery?.();
    this.cancelDelivery = undefined;
    this.outbox = [];
    this.sentUntil = this.receivedUntil = 0;
  }

  private takeFault(side: 'request' | 'reply', firstByte: number, at?: number): Fault | undefined {
    const [fault] = this.faults;
    if (!fault?.kind.includes(side) || (fault.command && fault.command.charCodeAt(0) !== firstByte))
      return undefined;
    return at === undefined || ('at' in fault && fault.at === at) ? this.faults.shift() : undefined;
  }

  private receive(byte: number): void {
    const lastByteAt = this.receivedUntil;
    const forgetAfterPause = (): void => {
      if (this.receivedUntil - BYTE_MS - lastByteAt >= this.forgetsAfterMs) this.request = [];
    };
    this.receivedUntil = Math.max(this.receivedUntil, this.clock.now()) + BYTE_MS;
    if (this.isMute || this.receivedUntil < this.readyAt) return;
    forgetAfterPause();
    const fault = this.takeFault('request', this.request[0] ?? byte, this.request.length);
    if (fault?.kind === 'late-request-byte') this.receivedUntil += fault.ms;
    forgetAfterPause();
    if (fault?.kind === 'extra-request-byte') this.collect(fault.byte);
    if (fault?.kind !== 'lost-request-byte') this.collect(byte);
  }

  private collect(byte: number): void {
    if (this.request.push(byte) < this.firmware.requestLength) return;
    const request = Uint8Array.from(this.request.splice(0));
    const reply = [...this.firmware.handle(request, this.receivedUntil)];
    this.sentUntil = Math.max(this.sentUntil, this.receivedUntil + (this.firmware.busyMs ?? 0));
    this.sentUntil += this.workingMs(this.sentUntil);
    const fault = this.takeFault('reply', request[0]!);
    if (fault?.kind === 'lost-reply-byte') reply.splice(fault.at, 1);
    if (fault?.kind === 'extra-reply-byte') reply.splice(fault.at, 0, fault.byte);
    if (fault?.kind === 'late-reply-byte') {
      this.transmit(reply.splice(0, fault.at));
      this.sentUntil += fault.ms;
    }
    if (fault?.kind !== 'lost-reply') this.transmit(reply);
    this.onRequest?.(request, this.receivedUntil);
  }

  /** The first byte goes alone, as it does when the adapter has had nothing to send for a while. */
  private transmit(bytes: number[]): void {
    for (let size = 1; bytes.length > 0; size = this.packetSize) {
      const packet = Uint8Array.from(bytes.splice(0, size));
      this.sentUntil += packet.length * BYTE_MS;
      this.outbox.push({ at: this.sentUntil, bytes: packet });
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
