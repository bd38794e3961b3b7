import { webhookSettings } from '../../../shared/services/webhook';
import type { ServiceDefinition } from '../../studio/service';

export const webhookService: ServiceDefinition<'webhook'> = {
  flags: [],
  fromFlags: () => ({}),
  create: () => ({
    configure: () => undefined,
    view: () => webhookSettings.parse({}),
    summary: () => undefined,
    close: async () => undefined,
  }),
};
