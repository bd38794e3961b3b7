import type { z } from 'zod';
import { continuousSettings, type ContinuousView } from './continuous';
import { heartbeatSettings, type HeartbeatView } from './heartbeat';
import { mqttSettings, type MqttView } from './mqtt';
import { networkSettings, type NetworkView } from './network';
import { webhookSettings, type WebhookView } from './webhook';

/** What runs beside the boards and is off until asked for. Every key of these schemas has a default. */
export const SERVICE_SETTINGS = {
  continuous: continuousSettings,
  mqtt: mqttSettings,
  webhook: webhookSettings,
  network: networkSettings,
  // They start in this order, and a start that fails must send no sign of life.
  heartbeat: heartbeatSettings,
};
export type ServiceName = keyof typeof SERVICE_SETTINGS;
export const SERVICE_NAMES = Object.keys(SERVICE_SETTINGS) as ServiceName[];
export type ServiceSettings<N extends ServiceName> = z.infer<(typeof SERVICE_SETTINGS)[N]>;

/** What windows are told of each: its settings and its state, but no secret. */
export interface ServiceViews {
  continuous: ContinuousView;
  heartbeat: HeartbeatView;
  mqtt: MqttView;
  network: NetworkView;
  webhook: WebhookView;
}
