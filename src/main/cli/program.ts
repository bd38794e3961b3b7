import { Command, InvalidArgumentError, Option } from 'commander';
import { MAX_RATE, MIN_RATE, rateSchema, type Rate } from '../../shared/firmware/profile-base';
import { parseFirmwareName, type FirmwareName } from '../../shared/firmware/registry';
import { LANGUAGES } from '../../shared/locales/languages';
import { parseDecimal } from '../../shared/numbers';
import { MAX_OVERRIDE_SECONDS } from '../../shared/outputs';
import { suggest } from '../../shared/suggest';
import { message, reasonOf } from '../../shared/message';
import { DEFAULT_PORT } from '../../shared/services/network';
import { VERSION } from '../installation';
import { checkId } from '../studio/board-ids';
import { backup } from './backup';
import { check } from './check';
import { diff, pull, push } from './config';
import { detectFirmware, fire, ports, set } from './control';
import { exportRecording } from './export';
import { launch } from './launch';
import { FORMATS, read, record } from './read';
import { report } from './report';
import { serve, type ServeFlags } from './serve';
import { connect, disconnect, status } from './owner-commands';
import { serviceFlagsOf, withServiceOptions } from './service-options';
import { printServiceUnit } from './service-unit';
import { simulate } from './simulate';
import { UsageError, asUsage, say, t } from './terminal';
import { parseTime, type TypedTime } from './typed-time';
import { localizeCommander } from './commander-text';

const EXAMPLES = `  upio --demo
  upio detect /dev/ttyUSB0
  upio read sim://TEMP12 --count 5
  upio read COM4 --rate 10 --format jsonl
  upio set /dev/ttyUSB0 B0=1 B2=50%
  upio set boiler B1=0 --for 3600
  upio connect /dev/ttyUSB0 --profile boiler.json --id boiler
  upio status
  upio config pull /dev/ttyUSB0 workshop.json
  upio config push /dev/ttyUSB1 workshop.json --eeprom
  upio record tcp://cellar:4001 night.sqlite --duration 28800
  upio export night.sqlite night.csv --german --average 60
  upio export night.sqlite pump.csv --channels B2,ADC4 --units --from 2026-10-25`;

function numberIn(low: number, high: number, isWhole = false): (text: string) => number {
  return (text) => {
    const value = parseDecimal(text, ',');
    if (typeof value !== 'number') throw new InvalidArgumentError(t(`number.${value}`, { text }));
    if (isWhole && !Number.isInteger(value)) throw new InvalidArgumentError(t('number.whole'));
    if (value < low || value > high) throw new InvalidArgumentError(t('number.range', { low, high }));
    return value;
  };
}

const seconds = numberIn(0.001, 1e9);
const rate = (text: string): Rate =>
  rateSchema.parse(text.toLowerCase() === 'max' ? 'max' : numberIn(MIN_RATE, MAX_RATE)(text));

function timeAs(edge: 'from' | 'to'): (text: string) => TypedTime {
  return (text) => {
    try {
      return parseTime(text, edge);
    } catch (error) {
      throw new InvalidArgumentError(say(reasonOf(error)));
    }
  };
}

const repeated = (text: string, earlier: string[] = []): string[] => [...earlier, text];

const firmware = (text: string): FirmwareName => asUsage(() => parseFirmwareName(text));

const withData = (command: Command): Command => command.option('--data <folder>', t('help.data'));

/** Adds a command with the options of `BoardFlags`. */
const onBoard = (parent: Command, usage: string, description: string): Command =>
  withData(
    parent
      .command(usage)
      .description(description)
      .option('--firmware <name>', t('help.firmware'), firmware)
      .option('--profile <file>', t('help.profile')),
  );

const polling = (command: Command): Command =>
  command
    .option('--duration <seconds>', t('help.duration'), seconds)
    .option('--rate <hz|max>', t('help.rate'), rate);

/** What to take from recordings. */
const choosing = (command: Command): Command =>
  command
    .option('--from <time>', t('help.from'), timeAs('from'))
    .option('--to <time>', t('help.to'), timeAs('to'))
    .option('--boards <names>', t('help.boards'), repeated)
    .option('--channels <names>', t('help.channels'), repeated);

const serving = (command: Command): Command =>
  withServiceOptions(
    withData(
      command.option('--port <port>', t('help.port', { port: `${DEFAULT_PORT}` }), numberIn(0, 65535, true)),
    ),
  );

export function createProgram(): Command {
  const program = withServiceOptions(localizeCommander(new Command('upio')))
    .description(t('help.upio'))
    .version(VERSION, '-V, --version', t('help.version'))
    .option('--demo', t('help.demo'))
    .enablePositionalOptions()
    .exitOverride()
    .helpCommand('help [command]', t('help.help'))
    .addHelpText('after', `\n${t('help.addresses')}\n\n${t('help.examples')}\n${EXAMPLES}`);

  program.command('ports').description(t('help.ports')).action(ports);
  onBoard(program, 'detect <address>', t('help.detect')).action(detectFirmware);
  polling(onBoard(program, 'read <address>', t('help.read')))
    .option('--count <n>', t('help.count'), numberIn(1, 1e15, true))
    .addOption(
      new Option('--format <format>', t('help.format')).choices(Object.keys(FORMATS)).default('table'),
    )
    .option('--units', t('help.units'))
    .action(read);
  onBoard(program, 'set <address> <assignments...>', t('help.set'))
    .option('--for <seconds>', t('help.for'), numberIn(0.001, MAX_OVERRIDE_SECONDS))
    .action(set);
  onBoard(program, 'fire <address> <channel>', t('help.fire')).action(fire);
  const config = program.command('config').description(t('help.config')).helpCommand(false);
  onBoard(config, 'pull <address> <file>', t('help.pull')).action(pull);
  onBoard(config, 'diff <address> <file>', t('help.diff')).action(diff);
  onBoard(config, 'push <address> <file>', t('help.push')).option('--eeprom', t('help.eeprom')).action(push);
  polling(onBoard(program, 'record <address> <file>', t('help.record')))
    .option('--force', t('help.force'))
    .action(record);
  choosing(
    program
      .command('export <paths...>')
      .usage('[options] <file|folder>... <out.csv>')
      .description(t('help.export'))
      .option('--german', t('help.german'))
      .option('--average <seconds>', t('help.average'), numberIn(0.001, 86_400)),
  )
    .option('--events', t('help.events'))
    .option('--units', t('help.units'))
    .option('--force', t('help.force'))
    .action(exportRecording);
  choosing(
    program
      .command('report <paths...>')
      .usage('[options] <file|folder>... <out.html>')
      .description(t('help.report'))
      .option('--title <text>', t('help.reportTitle'))
      .option('--remark <text>', t('help.reportRemark'))
      .addOption(new Option('--language <code>', t('help.reportLanguage')).choices(LANGUAGES))
      .option('--german', t('help.reportGerman')),
  )
    .option('--data <folder>', t('help.reportData'))
    .option('--force', t('help.force'))
    // A report always has both. They are taken so that the flags of an export can be used again.
    .addOption(new Option('--events').hideHelp())
    .addOption(new Option('--units').hideHelp())
    .action(report);
  withData(program.command('backup <folder>').description(t('help.backup'))).action(backup);
  onBoard(program, 'check <address>', t('help.check'))
    .option('--output <file>', t('help.output'))
    .action(check);
  program
    .command('simulate')
    .description(t('help.simulate'))
    .argument('<firmware>', '', firmware)
    .requiredOption('--listen <tcp://host:port>', t('help.listen'))
    .option('--no-reset', t('help.noReset'))
    .option('--variant <names>', t('simulate.variant'), (text) => text.split(','))
    .action(simulate);
  onBoard(program, 'connect <address>', t('help.connect'))
    .option('--id <name>', t('help.id'), (text) => asUsage(() => checkId(text)))
    .action(connect);
  withData(program.command('disconnect <address>').description(t('help.disconnect'))).action(disconnect);
  withData(program.command('status').description(t('help.status')))
    .option('--json', t('help.json'))
    .action(status);
  serving(program.command('serve').description(t('help.serve')))
    .option('--demo', t('help.demo'))
    .action((flags: ServeFlags, command: Command) =>
      serve({ ...program.opts(), ...flags }, serviceFlagsOf(command)),
    );
  serving(program.command('service').description(t('help.service'))).action(
    (flags: ServeFlags, command: Command) => printServiceUnit(flags, serviceFlagsOf(command)),
  );

  // With an action of its own, the program gets a mistyped command as an argument.
  return program.allowExcessArguments().action((flags: { demo?: boolean }) => {
    const [typed] = program.args;
    if (typed === undefined) return launch(flags, serviceFlagsOf(program));
    const word = suggest(
      typed,
      program.commands.map((command) => command.name()),
    );
    throw new UsageError('cli.unknownCommand', {
      typed,
      hint: word ? message('profile.didYouMean', { word }) : message('cli.seeHelp'),
    });
  });
}
