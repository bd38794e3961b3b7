import { constants, existsSync } from 'node:fs';
import { access, stat } from 'node:fs/promises';
import { userInfo } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { Failure, message } from '../../shared/message';
import { onFile } from '../file-errors';
import { builtFile, isPackaged } from '../installation';
import { loadCertificate } from '../server/certificate';
import { SERVICE_FLAGS, handOver } from '../startup/service-flags';
import { systemStorage } from '../storage';
import type { ServiceFlags } from '../studio/service';
import { folderOf } from './open-board';
import { print, tell } from './terminal';

/** One word of a systemd command line. JSON's escapes are among systemd's, and % and $ would be expanded. */
function quoted(word: string, isProgram = false): string {
  const escaped = word.replaceAll('%', '%%').replaceAll('$', () => (isProgram ? '$' : '$$'));
  return /^[\w/.=:@+-]+$/.test(word) ? word : JSON.stringify(escaped);
}

/** The service runs in another working folder, where a relative path would lead elsewhere. */
function withAbsolutePaths(flags: ServiceFlags): ServiceFlags {
  const files = SERVICE_FLAGS.filter(({ name, value }) => value === 'file' && name in flags);
  return { ...flags, ...Object.fromEntries(files.map(({ name }) => [name, resolve(`${flags[name]}`)])) };
}

/** Throws unless the service can write to the data folder, or can create it. */
async function checkFolder(folder: string): Promise<void> {
  if (/\p{Cc}/u.test(folder)) throw new Failure('cli.badDataFolder', { folder });
  if (!existsSync(folder) && dirname(folder) !== folder) return checkFolder(dirname(folder));
  if (!(await onFile(folder, () => stat(folder))).isDirectory())
    throw new Failure('cli.badDataFolder', { folder });
  await onFile(folder, () => access(folder, constants.W_OK | constants.X_OK));
}

/** Every user can read a unit, so secrets go to a private file. Gives the unit's line that loads that file. */
async function storeSecrets(folder: string, variables: Record<string, string>): Promise<string> {
  const lines = Object.entries(variables).map(
    ([name, value]) => `${name}="${value.replace(/["\\$`]/g, '\\$&')}"\n`,
  );
  if (lines.length === 0) return '';
  const file = join(folder, 'service.env');
  await onFile(file, () => systemStorage.disk.replace(file, lines.join('')));
  tell(message('cli.secretsStored', { names: Object.keys(variables).join(', '), file }));
  // EnvironmentFile takes no quotes, and reads its path as a pattern.
  return `EnvironmentFile=${file.replaceAll('%', '%%').replace(/[*?[\\]/g, '\\$&')}\n`;
}

/** Prints a unit that runs `upio serve` with these flags, as this user and from this installation. */
export async function printServiceUnit(
  { data, port }: { data?: string; port?: number },
  givenFlags: ServiceFlags,
): Promise<void> {
  const flags = withAbsolutePaths(givenFlags);
  const folder = folderOf({ data });
  // A wrong certificate is refused now, because it would make the service fail and restart every 3 s.
  // The file of --mqtt-ca was already checked with the flags.
  await loadCertificate({ cert: `${flags.cert ?? ''}`, key: `${flags.key ?? ''}` });
  await checkFolder(folder);
  const { args, variables } = handOver(flags);
  const { UPIO_MQTT_PASSWORD } = process.env;
  const secretsLine = await storeSecrets(folder, {
    ...variables,
    ...(UPIO_MQTT_PASSWORD && { UPIO_MQTT_PASSWORD }),
  });
  // Without this variable, the installed app would try to open its window instead of running the command.
  const runtimeLine = isPackaged() ? 'Environment=ELECTRON_RUN_AS_NODE=1\n' : '';
  const words = [
    builtFile('cli.cjs'),
    'serve',
    `--data=${folder}`,
    ...(port === undefined ? [] : [`--port=${port}`]),
    ...args,
  ];
  print(`[Unit]
Description=uPIO Studio
After=network.target
StartLimitIntervalSec=0

[Service]
User=${userInfo().username}
${runtimeLine}EnvironmentFile=-/etc/upio.env
${secretsLine}ExecStart=${[quoted(process.execPath, true), ...words.map((word) => quoted(word))].join(' ')}
Restart=always
RestartSec=3
WatchdogSec=60
WatchdogSignal=SIGKILL
NotifyAccess=all

[Install]
WantedBy=multi-user.target`);
  tell(message('cli.installUnit'));
}
