import { z } from 'zod';

export const networkSettings = z.object({
  host: z.string().max(255).default(''),
});
export type NetworkSettings = z.infer<typeof networkSettings>;
export type NetworkView = NetworkSettings;
