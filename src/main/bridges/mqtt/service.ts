import { mqttSettings } from '../../../shared/services/mqtt';
import type { ServiceDefinition } from '../../studio/service';

export const mqttService: ServiceDefinition<'mqtt'> = {
  flags: [],
  fromFlags: () => ({}),
  create: () => ({
    configure: () => undefined,
    view: () => mqttSettings.parse({}),
    summary: () => undefined,
    close: async () => undefined,
  }),
};
