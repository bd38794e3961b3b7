import { networkSettings } from '../../shared/services/network';
import type { ServiceDefinition } from '../studio/service';

export const networkService: ServiceDefinition<'network'> = {
  flags: [],
  fromFlags: () => ({}),
  create: () => ({
    configure: () => undefined,
    view: () => networkSettings.parse({}),
    summary: () => undefined,
    close: async () => undefined,
  }),
};
