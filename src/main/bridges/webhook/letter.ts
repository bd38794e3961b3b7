import { describeAlarm, isPastEvent, isTrouble, type Alarm } from '../../../shared/alarms';
import type { Translator } from '../../../shared/locales/translator';
import { message, type Message } from '../../../shared/message';
import type { WebhookSettings } from '../../../shared/services/webhook';
import { iso } from '../../studio/status-json';
import { eventOf, type Report } from './report';

/** A message that is this late says when it happened. */
const LATE_MS = 10_000;

/** What the receiver is told. These are the keys of the JSON. */
export interface Letter {
  event: ReturnType<typeof eventOf> | 'test';
  message: string;
  [key: string]: string | number | null;
}

/** An end that an earlier release has left unsent has no reason, and so must not pass for an all-clear. */
function headlineOf(alarm: Alarm): Message {
  const { until, reason, side, label } = alarm;
  const isUnexplained = reason === undefined || (isTrouble(side) && reason !== 'back');
  if (until === null || isPastEvent(side) || !isUnexplained) return describeAlarm(alarm);
  return message('webhook.ended', { channel: label || alarm.board, side: message(`limit.${side}`) });
}

export function letterOf(report: Report, { t, say, language }: Translator, now: number): Letter {
  const { alarm, leftOut } = report;
  const event = eventOf(report);
  const { id, board, boardId, channel, label, side, value, peak, limit, unit, since, until } = alarm;
  const time = event === 'reminder' ? now : (until ?? since);
  const amount = (number: number): string =>
    t('webhook.amount', { number: Number(number.toPrecision(7)), unit }).trim();
  const shown = event === 'start' ? value : peak;
  const sentences = [
    `${board}: ${say(headlineOf(alarm))}`,
    shown !== null &&
      limit !== null &&
      t(event === 'start' ? 'webhook.value' : 'webhook.peak', { value: amount(shown), limit: amount(limit) }),
    event === 'reminder' && t('webhook.reminder', { time: new Date(since).toLocaleString(language) }),
    now - time >= LATE_MS && t('webhook.late', { time: new Date(time).toLocaleString(language) }),
    leftOut > 0 && t('webhook.leftOut', { count: leftOut }),
  ];
  return {
    event,
    message: sentences.filter(Boolean).join(' '),
    time: iso(time),
    ...{ id, board, boardId, channel, label, kind: side, value, peak, limit, unit },
    since: iso(since),
    until: until === null ? null : iso(until),
    reason: event === 'end' ? (alarm.reason ?? null) : null,
    leftOut,
  };
}

export const testLetter = ({ t }: Translator, now: number): Letter => ({
  event: 'test',
  message: t('webhook.testMessage'),
  time: iso(now),
});

/** Headers for ntfy: a high priority makes a phone ring, and a tag becomes an emoji. */
function ntfyHeaders({ event, reason }: Letter): Record<string, string> {
  if (event === 'test') return {};
  if (event === 'end') return { 'X-Tags': reason === 'back' ? 'white_check_mark' : 'warning' };
  return { 'X-Priority': 'high', 'X-Tags': 'warning' };
}

export interface Envelope {
  headers: Record<string, string>;
  body: string;
}

/** Slack and Telegram show `text`, Discord shows `content`, and Gotify `message`. */
export const envelopeOf = (letter: Letter, format: WebhookSettings['format']): Envelope =>
  format === 'json'
    ? {
        headers: { 'Content-Type': 'application/json' },
        body: JSON.stringify({ ...letter, text: letter.message, content: letter.message }),
      }
    : {
        headers: { 'Content-Type': 'text/plain; charset=utf-8', ...ntfyHeaders(letter) },
        body: letter.message,
      };
