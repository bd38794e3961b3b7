import { STATUS_CODES } from 'node:http';
import { unescape } from 'node:querystring';
import { Failure } from '../../../shared/message';

const MAX_WORDS_LENGTH = 200;
const LONGEST_WAIT_MS = 24 * 3_600_000;
/** Timeout, too early and too many requests: the same message can succeed later. */
const PASSING_CODES = [408, 425, 429];
/** Where ntfy, Telegram, Discord and Gotify put the cause. */
const CAUSE_KEYS = ['errorDescription', 'description', 'error', 'message'];

/** An answer other than 2xx. */
export class Refusal extends Failure {
  /** Sending this message again as it is would not help. */
  readonly isFinal: boolean;

  constructor(
    code: number,
    words = '',
    /** How long the receiver has asked to be left alone. */
    readonly waitMs = 0,
  ) {
    super(code < 400 ? 'webhook.redirected' : words ? 'webhook.refusedSaying' : 'webhook.refused', {
      status: `${code} ${STATUS_CODES[code] ?? ''}`.trim(),
      words,
    });
    this.isFinal = code >= 400 && code < 500 && !PASSING_CODES.includes(code);
  }
}

/** Retry-After holds seconds or a date. */
export function waitMsOf(retryAfter: string | undefined, now: number): number {
  const text = retryAfter?.trim() ?? '';
  const ms = /^\d+(\.\d+)?$/.test(text) ? Number(text) * 1000 : Date.parse(text) - now;
  return ms > 0 ? Math.min(ms, LONGEST_WAIT_MS) : 0;
}

function causeIn(body: string): string {
  try {
    const answer = JSON.parse(body) as Record<string, unknown>;
    return CAUSE_KEYS.map((key) => answer[key]).find((value) => typeof value === 'string') ?? body;
  } catch {
    return body.replace(/<(style|script|title)\b.*?(<\/\1>|$)|<[^<>]*>/gis, ' ');
  }
}

/** An answer's body as one short line. It is logged, so whatever it repeats of the URL is taken out. */
export function wordsOf(body: string, { pathname, search, username, password }: URL): string {
  const login = Buffer.from(unescape(`${username}:${password}`)).toString('base64');
  const parts = `${pathname}${search}`.split(/[/?&=]/).filter((part) => part.length > 3);
  const secrets = [...parts, ...(password ? [password] : []), ...(username || password ? [login] : [])]
    .flatMap((secret) => [secret, unescape(secret)])
    .sort((a, b) => b.length - a.length);
  const text = secrets.reduce((rest, secret) => rest.replaceAll(secret, '…'), causeIn(body));
  const line = text.replace(/[\s\p{C}]+/gu, ' ').trim();
  return line.length > MAX_WORDS_LENGTH ? `${line.slice(0, MAX_WORDS_LENGTH)}…` : line;
}
