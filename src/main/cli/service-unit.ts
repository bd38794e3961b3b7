import { userInfo } from 'node:os';
import { resolve } from 'node:path';
import { message } from '../../shared/message';
import { builtFile, dataFolder } from '../installation';
import { SERVICE_FLAGS, toArguments } from '../startup/service-flags';
import type { ServiceFlags } from '../studio/service';
import { print, tell } from './terminal';

/** One word of a systemd command line. JSON's escapes are among systemd's, and % and $ would be expanded. */
function quoted(word: string, isProgram = false): string {
  const escaped = word.replaceAll('%', '%%').replaceAll('$', () => (isProgram ? '$' : '$$'));
  return /^[\w/.=:@+-]+$/.test(word) ? word : JSON.stringify(escaped);
}

/** The service will not run in this folder. */
function withWholePaths(flags: ServiceFlags): ServiceFlags {
  const files = SERVICE_FLAGS.filter(({ name, value }) => value === 'file' && name in flags);
  return { ...flags, ...Object.fromEntries(files.map(({ name }) => [name, resolve(`${flags[name]}`)])) };
}

/** Prints a unit that runs `upio serve` with these flags, as this user and from this installation. */
export function printServiceUnit(
  { data, port }: { data?: string; port?: number },
  flags: ServiceFlags,
): void {
  const words = [
    builtFile('cli.cjs'),
    'serve',
    `--data=${data ? resolve(data) : dataFolder()}`,
    ...(port === undefined ? [] : [`--port=${port}`]),
    ...toArguments(withWholePaths(flags)),
  ];
  print(`[Unit]
Description=uPIO Studio
After=network.target
StartLimitIntervalSec=0

[Service]
User=${userInfo().username}
EnvironmentFile=-/etc/upio.env
ExecStart=${[quoted(process.execPath, true), ...words.map((word) => quoted(word))].join(' ')}
Restart=always
RestartSec=3

[Install]
WantedBy=multi-user.target`);
  tell(message('cli.installUnit'));
}
