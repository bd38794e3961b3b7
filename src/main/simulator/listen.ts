import { once } from 'node:events';
import { createServer, type AddressInfo, type Socket } from 'node:net';
import type { SimulatedBoard } from './board';

export interface Listener {
  port: number;
  close(): Promise<void>;
}

/** Serves a board as a raw serial server would. A new client takes the board over from the last. */
export async function listen(board: SimulatedBoard, host: string, port: number): Promise<Listener> {
  let client: Socket | undefined;
  const server = createServer({ noDelay: true }, (socket) => {
    client?.destroy();
    client = socket;
    const line = board.open({ send: (bytes) => socket.write(bytes), hangUp: () => socket.destroy() });
    socket.on('data', (bytes) => line.receive(bytes));
    socket.on('error', () => socket.destroy());
    socket.on('close', () => line.close());
  });
  await once(server.listen(port, host), 'listening');
  return {
    port: (server.address() as AddressInfo).port,
    close() {
      client?.destroy();
      return new Promise((resolve) => server.close(() => resolve()));
    },
  };
}
