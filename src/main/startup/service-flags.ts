import { parseArgs } from 'node:util';
import { heartbeatService } from '../bridges/heartbeat/service';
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
  heartbeat: heartbeatService,
  network: networkService,
};

/** The flags are the same for `upio`, `upio serve`, `upio service` and the installed app. */
export const SERVICE_FLAGS = Object.values(SERVICES).flatMap(({ flags }) => flags);

/** Every user of a computer can read a command line, so these flags can come from the environment too. */
const SECRET_VARIABLES: Partial<Record<string, string>> = {
  webhook: 'UPIO_WEBHOOK_URL',
  heartbeat: 'UPIO_HEARTBEAT_URL',
};

export function flagsInEnvironment(): ServiceFlags {
  const entries = Object.entries(SECRET_VARIABLES).map(([name, variable]) => [name, process.env[variable!]]);
  return Object.fromEntries(entries.filter(([, value]) => value)) as ServiceFlags;
}

/** How to hand these flags to another process, with no secret among its arguments. */
export function handOver(flags: ServiceFlags): { args: string[]; variables: Record<string, string> } {
  const args: string[] = [];
  const variables: Record<string, string> = {};
  for (const [name, value] of Object.entries(flags)) {
    const variable = SECRET_VARIABLES[name];
    if (variable) variables[variable] = `${value}`;
    else args.push(value === true ? `--${name}` : `--${name}=${value}`);
  }
  return { args, variables };
}

/** Throws a Failure for wrong usage. */
export function checkFlags(flags: ServiceFlags): void {
  for (const definition of Object.values(SERVICES)) definition.fromFlags(flags);
}

/** Picks the services' flags out of a command line that also has Electron's own. */
export function flagsIn(args: string[]): ServiceFlags {
  const options = Object.fromEntries(
    SERVICE_FLAGS.map(({ name, value }) => [name, { type: value ? 'string' : 'boolean' } as const]),
  );
  const { values } = parseArgs({ args, options, strict: false });
  const ours = Object.entries(values).filter(([name]) => name in options);
  return { ...flagsInEnvironment(), ...(Object.fromEntries(ours) as ServiceFlags) };
}
