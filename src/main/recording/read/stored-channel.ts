import * as z from 'zod';
import type { ChannelInfo } from '../../../shared/channels';
import { describeOutput } from '../../../shared/firmware/alarm-fields';
import { MAX_SHOWN_DECIMALS } from '../../../shared/numbers';

const number = z.number().optional();
const channelSchema: z.ZodType<ChannelInfo> = z.object({
  id: z.string(),
  name: z.string(),
  unit: z.string(),
  kind: z.enum(['level', 'number']),
  decimals: z.int().min(0).max(MAX_SHOWN_DECIMALS),
  step: number,
  follows: z.string().optional(),
  basis: z.string().optional(),
  shown: z
    .object({ factor: z.number(), offset: z.number(), unit: z.string(), decimals: z.int().min(0).max(9) })
    .optional(),
  high: number,
  low: number,
  words: z.object({ on: z.string().optional(), off: z.string().optional() }).optional(),
  // Of an output's setup, a reader needs only which level is on.
  output: z
    .object({ activeLow: z.boolean().optional() })
    .transform((stored) => describeOutput(stored).output)
    .optional(),
});

const MAX_REMEMBERED = 5000;
const descriptions = new Map<string, ChannelInfo>();

/** Daily files repeat their descriptions, so each is checked and kept only once. */
export function parseChannel(json: string): ChannelInfo {
  if (descriptions.size > MAX_REMEMBERED) descriptions.clear();
  if (!descriptions.has(json)) descriptions.set(json, channelSchema.parse(JSON.parse(json)));
  return descriptions.get(json)!;
}
