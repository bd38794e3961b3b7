import * as z from 'zod';
import { FIRMWARE_NAMES, definitionOf, type Profile } from '../../shared/firmware/registry';
import { storedOutputsSchema } from '../outputs/memory';

const anyProfile = z.union(
  FIRMWARE_NAMES.map((name) => definitionOf(name).profileSchema),
) as z.ZodType<Profile>;

/** A board as the settings keep it. */
export const rememberedBoard = z.object({
  /** Its lasting id. Earlier releases stored none. */
  id: z.string().optional(),
  /** The board's original id, once the user has given it another. */
  firstId: z.string().optional(),
  address: z.string(),
  location: z.string().optional(),
  usbId: z.string().optional(),
  profile: anyProfile,
  /** Its number among boards of the same name. */
  naming: z.object({ name: z.string(), number: z.int().min(1).optional() }).optional(),
  /** The sums of its driver and its formulas. */
  totals: z.record(z.string(), z.number()).optional(),
  outputs: storedOutputsSchema.optional(),
  /** How it stood in the list of boards when the app last ran. */
  listed: z.enum(['connected', 'disconnected', 'no']),
});
export type RememberedBoard = z.infer<typeof rememberedBoard>;
