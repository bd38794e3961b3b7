import { z } from 'zod';

export const continuousSettings = z.object({
  isOn: z.boolean().default(false),
});
export type ContinuousSettings = z.infer<typeof continuousSettings>;
export type ContinuousView = ContinuousSettings;
