import { z } from 'zod';
import type { Message } from '../message';

export const WEBHOOK_FORMATS = ['json', 'text'] as const;
export const MAX_URL_LENGTH = 2000;

export const webhookSettings = z.object({
  url: z.string().max(MAX_URL_LENGTH).default(''),
  format: z.enum(WEBHOOK_FORMATS).default('json'),
});
export type WebhookSettings = z.infer<typeof webhookSettings>;

/** Without the URL: whoever knows an ntfy topic can read it and write to it. */
export interface WebhookView {
  isOn: boolean;
  format: WebhookSettings['format'];
  waiting: number;
  /** Why the last delivery failed, until one succeeds. */
  problem: Message | null;
}
