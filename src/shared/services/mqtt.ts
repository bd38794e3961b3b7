import { z } from 'zod';

export const mqttSettings = z.object({
  url: z.string().max(500).default(''),
});
export type MqttSettings = z.infer<typeof mqttSettings>;
export type MqttView = MqttSettings;
