import { connect } from 'node:net';
import { Failure, message } from '../../shared/message';
import type { Transport, TransportEvents } from './transport';

const CONNECT_TIMEOUT_MS = 2000;
const READ_SIZE = 4096;

export function openTcp(host: string, port: number, events: TransportEvents): Promise<Transport> {
  const target = `${host}:${port}`;
  return new Promise((resolve, reject) => {
    let dialledAt = performance.now();
    // Reading into one buffer spares each reply the way through a stream.
    const buffer = new Uint8Array(READ_SIZE);
    const callback = (length: number): boolean => {
      events.onData(buffer.slice(0, length));
      return true;
    };
    const onread = { buffer, callback };
    const socket = connect({ host, port, noDelay: true, timeout: CONNECT_TIMEOUT_MS, onread });
    const refuse = (detail: string): void => {
      socket.destroy();
      const key =
        detail === 'ECONNREFUSED'
          ? 'tcp.refused'
          : detail === 'ENOTFOUND'
            ? 'tcp.unknownHost'
            : 'tcp.unreachable';
      reject(new Failure(key, { target, detail }));
    };
    socket.on('lookup', () => (dialledAt = performance.now()));
    socket.on('timeout', () => refuse('ETIMEDOUT'));
    socket.on('error', (error: NodeJS.ErrnoException) => refuse(error.code ?? error.message));
    socket.on('connect', () => {
      socket.setTimeout(0);
      socket.on('close', () => events.onLost(message('tcp.closed', { target })));
      resolve({
        latencyMs: 2 + Math.min(250, performance.now() - dialledAt),
        patienceMs: 800,
        write: (bytes) => new Promise((written) => socket.write(Buffer.from(bytes), () => written())),
        // The socket is destroyed, because end() would never finish on a half-open connection.
        close: async () => void socket.destroy(),
      });
    });
  });
}
