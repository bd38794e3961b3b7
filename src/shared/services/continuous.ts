import * as z from 'zod';
import type { Message } from '../message';

export const KEEP_DAYS: [number, number] = [1, 36_500];
export const KEEP_GB: [number, number] = [0.001, 100_000];

/** A limit of null is none. */
export const continuousSettings = z.object({
  isOn: z.boolean().default(false),
  keepDays: z.int().min(KEEP_DAYS[0]).max(KEEP_DAYS[1]).nullable().default(365),
  keepGb: z.number().min(KEEP_GB[0]).max(KEEP_GB[1]).nullable().default(10),
});
export type ContinuousSettings = z.infer<typeof continuousSettings>;

export interface ContinuousView extends ContinuousSettings {
  folder: string;
  /** Of its own files. */
  files: number;
  megabytes: number;
  /** Why nothing is being written although it is on. */
  problem: Message | null;
  /** Nothing is deleted until the user has confirmed the limits. */
  areLimitsInDoubt: boolean;
}
