import { parseAddress } from '../../shared/address';
import type { FirmwareName } from '../../shared/firmware/registry';
import { createSimulatedBoard } from '../simulator/registry';
import { openNetpio } from './netpio';
import { SerialEndpoint } from './serial-endpoint';
import { openSimulated } from './simulated';
import { openTcp } from './tcp';
import type { OpenTransport } from './transport';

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
  open: OpenTransport;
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

export function createEndpoint(typed: string, neighbourhood: Neighbourhood = {}): Endpoint {
  const parsed = parseAddress(typed);
  const address = typed.trim();
  switch (parsed.kind) {
    case 'serial':
      return new SerialEndpoint(address, neighbourhood);
    case 'tcp':
      return { address, open: (events) => openTcp(parsed.host, parsed.port, events) };
    case 'netpio':
      return { address, open: (events) => openNetpio(parsed, events) };
    case 'sim': {
      const board = createSimulatedBoard(parsed.firmware);
      return { address, firmware: parsed.firmware, open: async (events) => openSimulated(board, events) };
    }
  }
}
