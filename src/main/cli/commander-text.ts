import type { Command } from 'commander';
import type { TextKey } from '../../shared/locales/catalog';
import { t, writeStderr, writeStdout } from './terminal';

/** Commander has its own messages in English only. A pattern's group becomes {{what}} in our text for it. */
const PHRASES: [RegExp, TextKey][] = [
  [/^error: unknown option (.*)/, 'commander.unknownOption'],
  [/^error: unknown command (.*)/, 'commander.unknownCommand'],
  [/^error: missing required argument (.*)/, 'commander.missingArgument'],
  [/^error: required option (.*) not specified/, 'commander.missingArgument'],
  [/^error: option (.*) argument missing/, 'commander.missingValue'],
  [/^error: option ('.*?') argument '.*' is invalid\./, 'commander.invalidValue'],
  [/^error: too many arguments(.*)/, 'commander.tooMany'],
  [/Allowed choices are (.*)\./, 'commander.choices'],
  [/\(Did you mean (?:one of )?(.*)\?\)/, 'commander.didYouMean'],
  [/^(Usage):$/, 'commander.usage'],
  [/^(Options):$/, 'commander.options'],
  [/^(Commands):$/, 'commander.commands'],
];

const translate = (text: string): string =>
  PHRASES.reduce(
    (result, [phrase, key]) => result.replace(phrase, (_, what: string) => t(key, { what })),
    text,
  );

export function localizeCommander(program: Command): Command {
  return program
    .helpOption('-h, --help', t('help.help'))
    .configureHelp({ styleTitle: translate })
    .configureOutput({
      writeOut: writeStdout,
      writeErr: writeStderr,
      outputError: (text, write) => write(translate(text)),
    });
}
