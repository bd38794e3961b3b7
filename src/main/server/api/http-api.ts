import type { IncomingMessage, ServerResponse } from 'node:http';
import { Failure, message, reasonOf } from '../../../shared/message';
import { dataFolderHost } from '../../studio/data-folder';
import { createCall } from '../../studio/dispatch';
import type { Studio } from '../../studio/studio';
import { traceOf } from '../../uncaught-errors';
import { translatorFor } from '../language';
import type { Role } from '../tokens';
import { ERRORS, codeOf } from './errors';
import { checked, matchPath, readJson } from './request';
import { JSON_TYPE, LINES_TYPE } from './route';
import { ROUTES } from './routes';
import { writeSampleLines } from './sample-lines';

/** Two for each board of a full list. Counted for each link, so that viewers cannot lock the owner out. */
const MAX_STREAMS = 64;

/** Also without the token, so that a script which has left it out is told so in JSON. */
export const isForApi = (url: string): boolean => /^(\/[^/?]*)?\/(api|metrics)([/?]|$)/.test(url);

function send(response: ServerResponse, status: number, type: string, text: string): void {
  response
    .writeHead(status, {
      'Content-Type': `${type}; charset=utf-8`,
      'Content-Length': Buffer.byteLength(text),
    })
    .end(text);
}

export function refuseAsJson(request: IncomingMessage, response: ServerResponse, error: unknown): void {
  const code = codeOf(error);
  const reason = code === 'internal' ? message('network.requestFailed') : reasonOf(error);
  // A body that is still arriving could be of any size, so it is not read to its end.
  if (!request.complete) response.setHeader('Connection', 'close');
  const text = JSON.stringify({ code, message: translatorFor(request).say(reason) });
  send(response, ERRORS[code].status, JSON_TYPE, `${text}\n`);
}

/** Answers the requests of scripts that have been admitted, by calling the studio's operations. */
export class HttpApi {
  private readonly underWay = new Set<ServerResponse>();
  private readonly streams: Record<Role, number> = { full: 0, viewOnly: 0 };

  constructor(private readonly studio: Studio) {}

  /** The request's URL no longer holds the token. */
  async answer(request: IncomingMessage, response: ServerResponse, role: Role): Promise<void> {
    const gone = new AbortController();
    this.underWay.add(response);
    response.once('close', () => {
      this.underWay.delete(response);
      if (!response.writableEnded) gone.abort();
    });
    try {
      await this.dispatch(request, response, role, gone.signal);
    } catch (error) {
      if (response.destroyed || request.socket.destroyed) return;
      if (!(error instanceof Failure)) this.studio.log.write(`server: ${traceOf(error)}`);
      if (response.headersSent) response.destroy();
      else refuseAsJson(request, response, error);
    }
  }

  /** Ends the streams and drops the commands that still wait, because their link may no longer be valid. */
  breakOff(): void {
    for (const response of this.underWay) response.destroy();
  }

  private async dispatch(
    request: IncomingMessage,
    response: ServerResponse,
    role: Role,
    gone: AbortSignal,
  ): Promise<void> {
    const { studio } = this;
    const [path = '', search] = request.url!.split('?');
    const route = ROUTES.find((each) => matchPath(each.path, path));
    if (!route) throw new Failure('http.noRoute');
    const allowed = route.method === 'GET' ? ['GET', 'HEAD'] : [route.method];
    if (!allowed.includes(request.method!)) {
      response.setHeader('Allow', [...allowed, 'OPTIONS'].join(', '));
      if (request.method === 'OPTIONS') return void response.writeHead(204).end();
      throw new Failure('http.wrongMethod', { method: route.method });
    }
    const isViewOnly = role === 'viewOnly';
    // The operation would refuse too, but only after the body and the board had been found in order.
    if (isViewOnly && route.method !== 'GET') throw new Failure('viewOnly.refused');
    const answer = await route.answer({
      call: createCall(studio, { ...dataFolderHost(studio.dataFolder), isViewOnly }, gone),
      say: translatorFor(request).say,
      params: matchPath(route.path, path)!,
      query: route.query && checked(route.query, Object.fromEntries(new URLSearchParams(search))),
      body: route.body && checked(route.body, await readJson(request)),
    });
    if (gone.aborted) return;
    if ('samplesOf' in answer) return this.stream(answer.samplesOf, request, response, role);
    if ('json' in answer) return send(response, 200, JSON_TYPE, `${JSON.stringify(answer.json)}\n`);
    if (answer.fileName) response.setHeader('Content-Disposition', `inline; filename="${answer.fileName}"`);
    send(response, 200, answer.type, answer.text);
  }

  private stream(name: string, request: IncomingMessage, response: ServerResponse, role: Role): void {
    if (this.streams[role] >= MAX_STREAMS) throw new Failure('http.tooManyStreams', { most: MAX_STREAMS });
    const { board } = this.studio.boards.get(name);
    // Without the second header, nginx would hold the lines back.
    response.writeHead(200, { 'Content-Type': `${LINES_TYPE}; charset=utf-8`, 'X-Accel-Buffering': 'no' });
    if (request.method === 'HEAD') return void response.end();
    response.flushHeaders();
    this.streams[role]++;
    response.once('close', () => this.streams[role]--);
    writeSampleLines(board, response);
  }
}
