import type { SimulatedBoard } from '../simulator/board';
import { message } from '../../shared/message';
import type { Transport, TransportEvents } from './transport';

export function openSimulated(board: SimulatedBoard, events: TransportEvents): Transport {
  const line = board.open({
    send: (bytes) => events.onData(bytes),
    hangUp: () => events.onLost(message('port.unplugged', { path: 'sim://' })),
  });
  return {
    latencyMs: 1,
    patienceMs: 400,
    write: async (bytes) => line.receive(bytes),
    close: async () => line.close(),
  };
}
