import type { FirmwareName } from '../../shared/firmware/registry';
import type { Message } from '../../shared/message';

export const BAUD_RATE = 57600;

/** How long bytes take on the wire at 8N1. */
export const wireMs = (bytes: number): number => (bytes * 10 * 1000) / BAUD_RATE;

export interface TransportEvents {
  onData(bytes: Uint8Array): void;
  onLost(reason: Message): void;
}

/** One open connection. It is never reopened, so nothing written to it can surface in a later one. */
export interface Transport {
  /** A first guess of the delay, beyond the wire time, before a reply begins. */
  latencyMs: number;
  /** How long past its due time a reply may be. */
  patienceMs: number;
  /** True where a request cannot be sent in pieces. */
  wholeRequestsOnly?: boolean;
  /** Resolves once the system has the bytes. A failure goes to onLost. */
  write(bytes: Uint8Array, replyLength: number): Promise<void>;
  close(): Promise<void>;
}

/** Where a board is found, from one connection to the next. */
export interface Endpoint {
  /** Changes when the board returns under another port name. */
  readonly address: string;
  /** Known without asking the board. */
  readonly firmware?: FirmwareName;
  readonly location?: string;
  readonly usbId?: string;
  /** The last opening may have reached another board than the one before. */
  readonly mayBeAnother?: boolean;
  open(events: TransportEvents): Promise<Transport>;
  /** The board that the last opening reached has answered as expected. */
  confirm?(): void;
}

export interface Neighbourhood {
  /** Where the board was plugged in when it was last seen. */
  location?: string;
  usbId?: string;
  /** Whether that socket belongs to another of our boards. */
  isTaken?(location: string): boolean;
}
