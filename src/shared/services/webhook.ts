import * as z from 'zod';
import type { Message } from '../message';

export const WEBHOOK_FORMATS = ['json', 'text'] as const;
export const MAX_URL_LENGTH = 2000;
/** In minutes, up to a week. */
export const REMIND_RANGE: [number, number] = [0.01, 10_080];

export const webhookSettings = z.object({
  url: z.string().max(MAX_URL_LENGTH).default(''),
  format: z.enum(WEBHOOK_FORMATS).default('json'),
  remindMinutes: z.number().min(REMIND_RANGE[0]).max(REMIND_RANGE[1]).nullable().default(null),
});
export type WebhookSettings = z.infer<typeof webhookSettings>;

/** Without the URL: whoever knows an ntfy topic can read it and write to it. */
export interface WebhookView {
  isOn: boolean;
  format: WebhookSettings['format'];
  remindMinutes: number | null;
  /** The URL looks like ntfy's, and the format is JSON. */
  suggestsText: boolean;
  waiting: number;
  /** How many messages the receiver has refused, with no later word on their alarm. */
  setAside: number;
  /** Its state in words, or null while it is off. */
  summary: Message | null;
  /** Why the last delivery failed, until one succeeds. */
  problem: Message | null;
}
