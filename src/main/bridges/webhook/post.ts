import { STATUS_CODES, request as httpRequest } from 'node:http';
import { request as httpsRequest } from 'node:https';
import { Failure } from '../../../shared/message';
import { MAX_URL_LENGTH } from '../../../shared/services/webhook';
import type { Clock } from '../../clock';
import { VERSION } from '../../installation';
import type { Envelope } from './letter';

const TIMEOUT_MS = 10_000;

/** No failure of this file quotes the URL, because failures are logged. */
export function parseUrl(text: string): URL {
  try {
    const url = new URL(text);
    // Node decodes these for the Authorization header, and throws on a lone percent sign.
    decodeURIComponent(url.username + url.password);
    if (/^https?:\/\/[^\s/]\S*$/i.test(text) && text.length <= MAX_URL_LENGTH) return url;
  } catch {
    // Refused below.
  }
  throw new Failure('webhook.badUrl');
}

function failureOf({ code = '?' }: NodeJS.ErrnoException): Failure {
  if (code === 'ENOTFOUND' || code === 'EAI_AGAIN') return new Failure('webhook.unknownHost');
  const isTls = /CERT|SSL|TLS|SIGNATURE|EPROTO/.test(code);
  return new Failure(isTls ? 'webhook.untrusted' : 'webhook.unreachable', { code });
}

/** Gives the status with which the receiver took it. A redirect is not followed: it could lead anywhere. */
export function post(url: URL, { headers, body }: Envelope, clock: Clock): Promise<number> {
  return new Promise((resolve, reject) => {
    const request = (url.protocol === 'https:' ? httpsRequest : httpRequest)(url, {
      method: 'POST',
      agent: false,
      headers: { ...headers, 'User-Agent': `upio-studio/${VERSION}` },
    });
    const cancel = clock.after(TIMEOUT_MS, () => {
      reject(new Failure('webhook.silent', { seconds: TIMEOUT_MS / 1000 }));
      request.destroy();
    });
    request.on('close', cancel);
    request.on('error', (error) => reject(failureOf(error)));
    request.on('response', (response) => {
      const code = response.statusCode!;
      const status = `${code} ${STATUS_CODES[code] ?? ''}`.trim();
      response.on('error', () => undefined).resume();
      if (code < 300) resolve(code);
      else reject(new Failure(code < 400 ? 'webhook.redirected' : 'webhook.refused', { status }));
    });
    request.end(body);
  });
}
