import type { Socket } from 'node:net';
import type { Message } from '../../shared/message';
import type { StreamFrame } from '../studio/board-stream';

// Both sides send lines of JSON. The client's first is the secret, and each later one a request.

/** The owner shows this often that it is running, so that a client can tell long work from a standstill. */
export const BEAT_MS = 1000;
const MAX_LINE_LENGTH = 4 * 2 ** 20;

export type OwnerFrame =
  | StreamFrame
  | { type: 'beat' }
  /** `unsaved` is why the change that was asked for is not on the disk. */
  | { type: 'done'; value?: unknown; unsaved?: Message }
  | { type: 'refused'; reason: Message };

export function writeLine(socket: Socket, value: unknown): void {
  if (socket.writable) socket.write(`${JSON.stringify(value)}\n`);
}

/** A line that is too long or no JSON, or on which `onLine` throws, ends the connection. */
export function readLines(socket: Socket, onLine: (value: unknown) => void): void {
  let rest = '';
  // Every error is followed by 'close'.
  socket.on('error', () => undefined);
  socket.setEncoding('utf8').on('data', (text: string) => {
    const lines = text.split('\n');
    lines[0] = rest + lines[0]!;
    rest = lines.pop()!;
    try {
      for (const line of lines) if (!socket.destroyed) onLine(JSON.parse(line));
      if (rest.length > MAX_LINE_LENGTH) socket.destroy();
    } catch {
      socket.destroy();
    }
  });
}
