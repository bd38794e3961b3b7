import { request as httpRequest } from 'node:http';
import { request as httpsRequest } from 'node:https';
import { Failure, type Message } from '../../../shared/message';
import { MAX_URL_LENGTH } from '../../../shared/services/webhook';
import { wallNow, type Clock } from '../../clock';
import { VERSION } from '../../installation';
import type { Envelope } from './letter';
import { Refusal, waitMsOf, wordsOf } from './refusal';

const CONNECT_TIMEOUT_MS = 30_000;
const ANSWER_TIMEOUT_MS = 10_000;
/** By default Node gives each address of a name 250 ms, which is too little for a mobile network. */
const PATIENT = { autoSelectFamilyAttemptTimeout: 5000 };
const MAX_BODY_LENGTH = 8000;

/** Post and Get give the status with which the receiver took the request, or reject with a Refusal or another Failure. */
export type Post = (url: URL, envelope: Envelope, clock: Clock) => Promise<number>;
export type Get = (url: URL, clock: Clock) => Promise<number>;

/** No failure of this file quotes the URL, because failures are logged. */
export function parseUrl(text: string, refusal: Message['key'] = 'webhook.badUrl'): URL {
  try {
    const url = new URL(text);
    // Node decodes these for the Authorization header, and throws on a lone percent sign.
    decodeURIComponent(url.username + url.password);
    if (/^https?:\/\/[^\s/]\S*$/i.test(text) && text.length <= MAX_URL_LENGTH) return url;
  } catch {
    // Text that is no URL gets the same refusal as any other bad one.
  }
  throw new Failure(refusal);
}

function failureOf({ code = '?' }: NodeJS.ErrnoException): Failure {
  if (code === 'ENOTFOUND' || code === 'EAI_AGAIN') return new Failure('webhook.unknownHost');
  const isTls = /CERT|SSL|TLS|SIGNATURE|EPROTO/.test(code);
  return new Failure(isTls ? 'webhook.untrusted' : 'webhook.unreachable', { code });
}

/** A redirect is not followed: it could lead anywhere. */
function send(method: string, url: URL, { headers, body }: Envelope, clock: Clock): Promise<number> {
  return new Promise((resolve, reject) => {
    const request = (url.protocol === 'https:' ? httpsRequest : httpRequest)(url, {
      ...PATIENT,
      method,
      agent: false,
      headers: { ...headers, 'User-Agent': `upio-studio/${VERSION}` },
    });
    /** Once the status is known it counts, however the rest of the answer ends. */
    let refusal: (() => Refusal) | undefined;
    const fail = (failure: Failure): void => {
      reject(refusal?.() ?? failure);
      request.destroy();
    };
    const giveUpAfter = (ms: number): (() => void) =>
      clock.after(ms, () => fail(new Failure('webhook.silent', { seconds: ms / 1000 })));
    let cancel = giveUpAfter(CONNECT_TIMEOUT_MS);
    request.on('socket', (socket) =>
      socket.once('connect', () => {
        cancel();
        cancel = giveUpAfter(ANSWER_TIMEOUT_MS);
      }),
    );
    request.on('close', () => cancel());
    request.on('error', (error) => fail(failureOf(error)));
    request.on('response', (response) => {
      const code = response.statusCode!;
      response.on('error', () => undefined);
      if (code < 300) {
        response.resume();
        return resolve(code);
      }
      let text = '';
      const waitMs = waitMsOf(response.headers['retry-after'], wallNow(clock));
      const refused = (): Refusal => new Refusal(code, wordsOf(text.slice(0, MAX_BODY_LENGTH), url), waitMs);
      refusal = refused;
      response.setEncoding('utf8').on('data', (chunk: string) => {
        text += chunk;
        if (text.length >= MAX_BODY_LENGTH) fail(refused());
      });
      response.on('close', () => fail(refused()));
    });
    request.end(body);
  });
}

export const post: Post = (url, envelope, clock) => send('POST', url, envelope, clock);
export const get: Get = (url, clock) => send('GET', url, { headers: {}, body: '' }, clock);
