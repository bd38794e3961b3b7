import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { STATUS_CODES, createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import sirv from 'sirv';
import { WebSocketServer, type WebSocket } from 'ws';
import { z } from 'zod';
import { MAX_MESSAGE_BYTES } from '../../shared/api';
import { decodeFrame, encodeFrame } from '../../shared/socket-codec';
import { createDispatch, type Dispatch } from '../studio/dispatch';
import type { Studio } from '../studio/studio';

const LOOPBACK = '127.0.0.1';
const MAX_CLIENTS = 16;
/** A browser this far behind is dropped. It gets a fresh snapshot when it comes back. */
const MAX_BACKLOG_BYTES = 32 * 2 ** 20;

const HEADERS = {
  // The page carries the rest of the policy, which it needs in the desktop app too.
  'Content-Security-Policy': "frame-ancestors 'none'",
  'Referrer-Policy': 'no-referrer',
  'X-Content-Type-Options': 'nosniff',
  'Cache-Control': 'no-store',
};

const requestSchema = z.object({ id: z.int(), method: z.unknown(), input: z.unknown() });

export interface RunningServer {
  url: string;
  close(): void;
}

/** The HTTP status with which to refuse a request, if any. */
function refusalOf(
  { headers, url = '' }: IncomingMessage,
  prefix: string,
  needsOrigin: boolean,
): number | undefined {
  // Any port, because an SSH tunnel may use another. A foreign name means DNS rebinding.
  if (!/^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/.test(headers.host ?? '')) return 403;
  if ((needsOrigin || headers.origin !== undefined) && headers.origin !== `http://${headers.host}`)
    return 403;
  const [given, wanted] = [Buffer.from(url.slice(0, prefix.length)), Buffer.from(prefix)];
  return given.length === wanted.length && timingSafeEqual(given, wanted) ? undefined : 401;
}

function serveClient(socket: WebSocket, studio: Studio, dispatch: Dispatch): void {
  let snapshotBytes = 0;
  const send = (frame: unknown): void => {
    const bytes = encodeFrame(frame);
    snapshotBytes ||= bytes.length;
    if (socket.bufferedAmount > snapshotBytes + MAX_BACKLOG_BYTES) socket.terminate();
    else socket.send(bytes);
  };
  socket.on(
    'close',
    studio.attach((event) => send({ event })),
  );
  socket.on('error', (error) => studio.log.write(`browser dropped: ${error.message}`));
  socket.on('message', (bytes: Buffer) => {
    try {
      const { id, method, input } = requestSchema.parse(decodeFrame(bytes));
      void dispatch(method, input).then((outcome) => send({ id, outcome }));
    } catch {
      socket.close(1007);
    }
  });
}

/** The token is the first part of every path. A cookie would be sent to other local ports too. */
export async function startServer(
  studio: Studio,
  rendererFolder: string,
  port: number,
): Promise<RunningServer> {
  const prefix = `/${randomBytes(24).toString('base64url')}/`;
  const dispatch = createDispatch(studio);
  const files = sirv(rendererFolder);
  const sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_MESSAGE_BYTES });

  const server = createServer((request, response) => {
    for (const [name, value] of Object.entries(HEADERS)) response.setHeader(name, value);
    const status =
      refusalOf(request, prefix, false) ?? (['GET', 'HEAD'].includes(request.method!) ? undefined : 405);
    if (status)
      return void response
        .writeHead(status, { Connection: 'close' })
        .end(`${STATUS_CODES[status]}. Open the whole address that "upio serve" printed.\n`);
    request.url = request.url!.slice(prefix.length - 1);
    files(request, response);
  });
  server.on('upgrade', (request, socket, head) => {
    socket.on('error', () => socket.destroy());
    const status =
      refusalOf(request, prefix, true) ?? (sockets.clients.size >= MAX_CLIENTS ? 503 : undefined);
    if (status) socket.end(`HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\nConnection: close\r\n\r\n`);
    else sockets.handleUpgrade(request, socket, head, (client) => serveClient(client, studio, dispatch));
  });
  await once(server.listen(port, LOOPBACK), 'listening');

  return {
    url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}${prefix}`,
    close() {
      for (const client of sockets.clients) client.terminate();
      server.close();
      server.closeAllConnections();
    },
  };
}
