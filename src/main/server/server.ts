import { once } from 'node:events';
import {
  STATUS_CODES,
  createServer,
  type IncomingMessage,
  type Server,
  type ServerResponse,
} from 'node:http';
import { Server as SecureServer } from 'node:https';
import type { AddressInfo } from 'node:net';
import type { Duplex } from 'node:stream';
import { WebSocketServer, type WebSocket } from 'ws';
import * as z from 'zod';
import { MAX_MESSAGE_BYTES } from '../../shared/api';
import { Failure, message, type Message } from '../../shared/message';
import { decodeFrame, encodeFrame } from '../../shared/socket-codec';
import { dataFolderHost } from '../studio/data-folder';
import { createDispatch } from '../studio/dispatch';
import type { Studio } from '../studio/studio';
import { traceOf } from '../uncaught-errors';
import { admit, type Rules } from './admission';
import { HttpApi, isForApi, refuseAsJson } from './api/http-api';
import type { Certificate } from './certificate';
import { DOWNLOAD_PATH, Downloads } from './downloads';
import { translatorFor } from './language';
import { sendPageFile } from './page-files';
import type { Role } from './tokens';

/** Counted for each link, so that users of the view-only link cannot lock the owner out. */
const MAX_CLIENTS = 16;
/** A browser this far behind is dropped. It gets a fresh snapshot when it comes back. */
const MAX_BACKLOG_BYTES = 32 * 2 ** 20;
/** A phone leaves the network without saying so. */
const KEEP_ALIVE = { keepAlive: true, keepAliveInitialDelay: 30_000 };

const HEADERS = {
  // The page carries the rest of the policy, which it needs in the desktop app too.
  'Content-Security-Policy': "frame-ancestors 'none'",
  'Referrer-Policy': 'no-referrer',
  'X-Content-Type-Options': 'nosniff',
  'Cache-Control': 'no-store',
};

const requestSchema = z.object({ id: z.int(), method: z.unknown(), input: z.unknown() });

interface Client {
  role: Role;
  /** How many requests of this browser are under way that can change the links. */
  changes: number;
}

function refuseRequest(
  request: IncomingMessage,
  response: ServerResponse,
  status: number,
  reason: Message,
): void {
  const { say } = translatorFor(request);
  response
    .writeHead(status, { Connection: 'close', 'Content-Type': 'text/plain; charset=utf-8' })
    .end(`${STATUS_CODES[status]}. ${say(reason)}\n`);
}

/**
 * The page, its sockets, its downloads and the HTTP API.
 * The token is the first part of every path: a cookie would be sent to other ports too.
 */
export class BrowserServer {
  private listener?: Server;
  private readonly sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_MESSAGE_BYTES });
  private readonly clients = new Map<WebSocket, Client>();
  private readonly downloads: Downloads;
  private readonly api: HttpApi;

  constructor(
    private readonly studio: Studio,
    private readonly rules: () => Rules,
  ) {
    this.downloads = new Downloads(studio);
    this.api = new HttpApi(studio);
  }

  /** Takes the place of the last listener, whose sockets stay open. Gives the port. */
  async listen(address: string, port: number, certificate?: Certificate): Promise<number> {
    this.stopListening();
    const listener = certificate
      ? new SecureServer({ ...certificate, ...KEEP_ALIVE })
      : createServer(KEEP_ALIVE);
    listener.on('request', (request, response) =>
      this.contain(
        () => this.answer(request, response),
        () => {
          if (response.headersSent) response.destroy();
          else refuseRequest(request, response, 500, message('network.requestFailed'));
        },
      ),
    );
    listener.on('upgrade', (request, socket, head) =>
      this.contain(
        () => this.upgrade(request, socket, head),
        () => socket.destroy(),
      ),
    );
    await once(listener.listen(port, address), 'listening');
    listener.on('error', (error) => this.studio.log.write(`server: ${error.message}`));
    this.listener = listener;
    return (listener.address() as AddressInfo).port;
  }

  renewCertificate(certificate: Certificate): void {
    if (this.listener instanceof SecureServer) this.listener.setSecureContext(certificate);
  }

  /** Browsers have to pass the checks anew. The one that made the change stays, so that it can show the new links. */
  dropOnlookers(): void {
    this.downloads.breakOff();
    this.api.breakOff();
    for (const [socket, { changes }] of this.clients) if (changes === 0) socket.terminate();
  }

  close(): void {
    this.stopListening();
    for (const socket of this.clients.keys()) socket.terminate();
  }

  private stopListening(): void {
    this.listener?.close();
    this.listener?.closeAllConnections();
    this.listener = undefined;
  }

  /** Work for one browser that fails is logged and costs only that browser's request, never the process. */
  private contain(work: () => Promise<void> | void, giveUp: () => void): void {
    new Promise<void>((resolve) => resolve(work())).catch((error: unknown) => {
      this.studio.log.write(`server: ${traceOf(error)}`);
      giveUp();
    });
  }

  private async answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    for (const [name, value] of Object.entries(HEADERS)) response.setHeader(name, value);
    const verdict = admit(request, this.rules(), false);
    const url = request.url!;
    if (typeof verdict === 'number') {
      const key = verdict === 403 ? 'network.foreignName' : 'network.wrongLink';
      return isForApi(url)
        ? refuseAsJson(request, response, new Failure(key))
        : refuseRequest(request, response, verdict, message(key));
    }
    request.url = url.slice(url.indexOf('/', 1));
    if (isForApi(url)) return this.api.answer(request, response, verdict);
    if (!['GET', 'HEAD'].includes(request.method!))
      return refuseRequest(request, response, 405, message('network.wrongLink'));
    // The page finds its files only under the whole link. A relative target also holds behind a proxy.
    const [, token, query = ''] = /^\/([\w-]+)(\?.*)?$/.exec(url) ?? [];
    if (token) return void response.writeHead(302, { Location: `./${token}/${query}` }).end();
    if (!request.url.startsWith(DOWNLOAD_PATH)) return sendPageFile(request, response);
    const refusal = await this.downloads.answer(request, response, verdict);
    return refusal && refuseRequest(request, response, refusal.status, refusal.reason);
  }

  private upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void {
    socket.on('error', () => socket.destroy());
    const refuse = (status: number): void =>
      void socket.end(`HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\nConnection: close\r\n\r\n`);
    const verdict = admit(request, this.rules(), true);
    if (typeof verdict === 'number') return refuse(verdict);
    if ([...this.clients.values()].filter(({ role }) => role === verdict).length >= MAX_CLIENTS)
      return refuse(503);
    this.sockets.handleUpgrade(request, socket, head, (opened) => this.serve(opened, verdict));
  }

  private serve(socket: WebSocket, role: Role): void {
    const { studio } = this;
    const host = { ...dataFolderHost(studio.dataFolder), isViewOnly: role === 'viewOnly' };
    const dispatch = createDispatch(studio, host);
    const client = { role, changes: 0 };
    let snapshotBytes = 0;
    const send = (frame: unknown): void => {
      const bytes = encodeFrame(frame);
      snapshotBytes ||= bytes.length;
      if (socket.bufferedAmount > snapshotBytes + MAX_BACKLOG_BYTES) socket.terminate();
      else socket.send(bytes);
    };
    const detach = studio.attach((event) => send({ event }), host);
    this.clients.set(socket, client);
    socket.on('close', () => {
      detach();
      this.clients.delete(socket);
    });
    socket.on('error', (error) => studio.log.write(`browser dropped: ${error.message}`));
    socket.on('message', (bytes: Buffer) => {
      try {
        const { id, method, input } = requestSchema.parse(decodeFrame(bytes));
        const changes = Number(role === 'full' && (method === 'setService' || method === 'renewSecrets'));
        client.changes += changes;
        this.contain(
          async () => {
            const outcome = await dispatch(method, input);
            client.changes -= changes;
            send({ id, outcome });
          },
          () => socket.terminate(),
        );
      } catch {
        socket.close(1007);
      }
    });
  }
}
