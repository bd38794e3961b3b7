import { Option, type Command } from 'commander';
import { SERVICE_FLAGS, checkFlags, flagsInEnvironment } from '../startup/service-flags';
import type { ServiceFlags } from '../studio/service';
import { asUsage, t } from './terminal';

const optionOf = ({ name, value, help }: (typeof SERVICE_FLAGS)[number]): Option =>
  new Option(value ? `--${name} <${value}>` : `--${name}`, t(help));

export function withServiceOptions(command: Command): Command {
  for (const flag of SERVICE_FLAGS) command.addOption(optionOf(flag));
  return command;
}

/** The service flags from the command line and the environment. Wrong ones are refused before anything starts. */
export function serviceFlagsOf(command: Command): ServiceFlags {
  const options = command.optsWithGlobals<ServiceFlags>();
  const given = Object.fromEntries(
    SERVICE_FLAGS.map((flag) => [flag.name, options[optionOf(flag).attributeName()]] as const).filter(
      ([, value]) => value !== undefined,
    ),
  );
  const flags = { ...flagsInEnvironment(), ...given };
  asUsage(() => checkFlags(flags));
  return flags;
}
