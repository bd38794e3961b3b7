import { parseArgs } from 'node:util';
import { mqttService } from '../bridges/mqtt/service';
import { webhookService } from '../bridges/webhook/service';
import { networkService } from '../server/service';
import { continuousService } from '../studio/continuous/service';
import type { ServiceFlags } from '../studio/service';
import type { ServiceDefinitions } from '../studio/services';
import type { Studio } from '../studio/studio';

export const SERVICES: ServiceDefinitions<Studio> = {
  continuous: continuousService,
  mqtt: mqttService,
  webhook: webhookService,
  network: networkService,
};

/** The same for `upio`, `upio serve`, `upio service` and the installed app. */
export const SERVICE_FLAGS = Object.values(SERVICES).flatMap(({ flags }) => flags);

/** Throws a Failure for wrong usage. */
export function checkFlags(flags: ServiceFlags): void {
  for (const definition of Object.values(SERVICES)) definition.fromFlags(flags);
}

/** Picks ours from among Electron's own. */
export function flagsIn(args: string[]): ServiceFlags {
  const options = Object.fromEntries(
    SERVICE_FLAGS.map(({ name, value }) => [name, { type: value ? 'string' : 'boolean' } as const]),
  );
  const { values } = parseArgs({ args, options, strict: false });
  return Object.fromEntries(Object.entries(values).filter(([name]) => name in options)) as ServiceFlags;
}

export const toArguments = (flags: ServiceFlags): string[] =>
  Object.entries(flags).map(([name, value]) => (value === true ? `--${name}` : `--${name}=${value}`));
