import type { Command } from 'commander';
import { parseFirmwareName } from '../../shared/firmware/registry';
import { asUsage, t } from './terminal';

export const withDataOption = (command: Command): Command =>
  command.option('--data <folder>', t('help.data'));

/** Adds a command with the options of `BoardFlags`. */
export function onBoard(parent: Command, usage: string, description: string): Command {
  return withDataOption(
    parent
      .command(usage)
      .description(description)
      .option('--firmware <name>', t('help.firmware'), (text) => asUsage(() => parseFirmwareName(text)))
      .option('--profile <file>', t('help.profile')),
  );
}
