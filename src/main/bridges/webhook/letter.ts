import { describeAlarm } from '../../../shared/alarms';
import type { Translator } from '../../../shared/locales/translator';
import type { WebhookSettings } from '../../../shared/services/webhook';
import type { Report } from './report';

/** A message that is this late says when it happened. */
const LATE_MS = 10_000;

/** What the receiver is told. These are the keys of the JSON. */
export interface Letter {
  event: 'start' | 'end' | 'test';
  message: string;
  [key: string]: string | number | null;
}

const iso = (time: number): string => new Date(time).toISOString();

export function letterOf({ alarm, leftOut }: Report, { t, say, language }: Translator, now: number): Letter {
  const { id, board, boardId, channel, label, side, value, peak, limit, unit, since, until } = alarm;
  const time = until ?? since;
  const amount = (number: number): string =>
    t('webhook.amount', { number: Number(number.toPrecision(7)), unit }).trim();
  const shown = until === null ? value : peak;
  const sentences = [
    `${board}: ${say(describeAlarm(alarm))}`,
    shown !== null &&
      limit !== null &&
      t(until === null ? 'webhook.value' : 'webhook.peak', { value: amount(shown), limit: amount(limit) }),
    now - time >= LATE_MS && t('webhook.late', { time: new Date(time).toLocaleString(language) }),
    leftOut > 0 && t('webhook.leftOut', { count: leftOut }),
  ];
  return {
    event: until === null ? 'start' : 'end',
    message: sentences.filter(Boolean).join(' '),
    time: iso(time),
    ...{ id, board, boardId, channel, label, kind: side, value, peak, limit, unit },
    since: iso(since),
    until: until === null ? null : iso(until),
    leftOut,
  };
}

export const testLetter = ({ t }: Translator, now: number): Letter => ({
  event: 'test',
  message: t('webhook.testMessage'),
  time: iso(now),
});

/** ntfy reads these. A high priority makes a phone ring, and a tag becomes an emoji. */
const NTFY_HEADERS = {
  start: { 'X-Priority': 'high', 'X-Tags': 'warning' },
  end: { 'X-Tags': 'white_check_mark' },
  test: {},
};

export interface Envelope {
  headers: Record<string, string>;
  body: string;
}

export const envelopeOf = (letter: Letter, format: WebhookSettings['format']): Envelope =>
  format === 'json'
    ? { headers: { 'Content-Type': 'application/json' }, body: JSON.stringify(letter) }
    : {
        headers: { 'Content-Type': 'text/plain; charset=utf-8', ...NTFY_HEADERS[letter.event] },
        body: letter.message,
      };
