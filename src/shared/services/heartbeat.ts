import * as z from 'zod';
import type { Message } from '../message';
import { MAX_URL_LENGTH } from './webhook';

export const heartbeatSettings = z.object({ url: z.string().max(MAX_URL_LENGTH).default('') });
export type HeartbeatSettings = z.infer<typeof heartbeatSettings>;

/** Without the URL: whoever knows it can pretend that the logger is alive. */
export interface HeartbeatView {
  isFailing: boolean;
  /** Its state in words, or null while it is off. */
  summary: Message | null;
}
