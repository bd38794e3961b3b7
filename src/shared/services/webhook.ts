import { z } from 'zod';

export const webhookSettings = z.object({
  url: z.string().max(2000).default(''),
});
export type WebhookSettings = z.infer<typeof webhookSettings>;
export type WebhookView = WebhookSettings;
