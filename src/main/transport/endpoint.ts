import { DEMO_SUFFIX, parseAddress } from '../../shared/address';
import { createSimulatedBoard } from '../simulator/registry';
import { openNetpio } from './netpio';
import { SerialEndpoint } from './serial-endpoint';
import { openSimulated } from './simulated';
import { openTcp } from './tcp';
import type { Endpoint, Neighbourhood } from './transport';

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
      // A booting GPIO18 misses its greeting, and the demo would wait a second for the answer.
      if (address.endsWith(DEMO_SUFFIX)) board.bootMs = 0;
      return { address, firmware: parsed.firmware, open: async (events) => openSimulated(board, events) };
    }
  }
}
