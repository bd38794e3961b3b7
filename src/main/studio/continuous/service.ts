import { continuousSettings } from '../../../shared/services/continuous';
import type { ServiceDefinition } from '../service';

export const continuousService: ServiceDefinition<'continuous'> = {
  flags: [],
  fromFlags: () => ({}),
  create: () => ({
    configure: () => undefined,
    view: () => continuousSettings.parse({}),
    summary: () => undefined,
    close: async () => undefined,
  }),
};
