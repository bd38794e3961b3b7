import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { chmod, mkdtemp, rm, rmdir } from 'node:fs/promises';
import { createServer, type Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';

/** macOS has the lowest limit for a socket's path. A longer path is cut off without an error. */
const MAX_SOCKET_PATH_BYTES = 103;
const MAX_CLIENTS = 100;
const SPARE_PREFIX = 'upio-owner-';

export interface Listener {
  path: string;
  close(): Promise<void>;
}

const fits = (path: string): boolean => Buffer.byteLength(path) <= MAX_SOCKET_PATH_BYTES;

/** Removes a socket, and the temporary folder if one was made for it. */
export async function removeSocket(path: string): Promise<void> {
  if (basename(path) !== 'socket') return;
  await rm(path, { force: true }).catch(() => undefined);
  if (basename(dirname(path)).startsWith(SPARE_PREFIX)) await rmdir(dirname(path)).catch(() => undefined);
}

async function listenAt(path: string, onClient: (socket: Socket) => void): Promise<Listener> {
  const clients = new Set<Socket>();
  const server = createServer((socket) => {
    clients.add(socket.on('close', () => clients.delete(socket)));
    onClient(socket);
  });
  server.maxConnections = MAX_CLIENTS;
  await once(server.listen(path), 'listening');
  // An error in accepting one client, such as running out of descriptors, must not end the owner.
  server.on('error', () => undefined);
  if (process.platform !== 'win32') await chmod(path, 0o600);
  return {
    path,
    close() {
      server.close();
      for (const client of clients) client.destroy();
      return removeSocket(path);
    },
  };
}

/** Listens in `folder`, which is private. Where its path is too long or its file system has no sockets, in a temporary one. */
export async function listenPrivately(folder: string, onClient: (socket: Socket) => void): Promise<Listener> {
  if (process.platform === 'win32')
    return listenAt(`\\\\.\\pipe\\${SPARE_PREFIX}${randomBytes(16).toString('hex')}`, onClient);
  const elsewhere = async (): Promise<Listener> => {
    const parent = fits(join(tmpdir(), `${SPARE_PREFIX}XXXXXX`, 'socket')) ? tmpdir() : '/tmp';
    return listenAt(join(await mkdtemp(join(parent, SPARE_PREFIX)), 'socket'), onClient);
  };
  const path = join(folder, 'socket');
  if (!fits(path)) return elsewhere();
  await removeSocket(path);
  return listenAt(path, onClient).catch(elsewhere);
}
