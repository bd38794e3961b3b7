import { spawn, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { message } from '../../shared/message';
import { builtFile } from '../installation';
import { toArguments } from '../startup/service-flags';
import type { ServiceFlags } from '../studio/service';
import { serve } from './serve';
import { tell, untilSignal, writeStderr } from './terminal';

const DOWNLOAD_TIMEOUT_MS = 10 * 60_000;
/** Far longer than parking and sealing can take. Electron that needs more has hung. */
const QUIT_TIMEOUT_MS = 60_000;

const hasDisplay = (): boolean =>
  process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);

/** The package downloads its binary on first use. A child process keeps its noise out of our output. */
function findElectron(): string | undefined {
  const { stdout, status } = spawnSync(process.execPath, ['-p', "require('electron')"], {
    cwd: builtFile('../..'),
    encoding: 'utf8',
    timeout: DOWNLOAD_TIMEOUT_MS,
  });
  const path = status === 0 ? stdout.trim().split('\n').at(-1)! : '';
  return existsSync(path) ? path : undefined;
}

/** Tells whether it started. */
function runElectron(binary: string, flags: ServiceFlags): Promise<boolean> {
  // Chromium refuses to run its sandbox as root.
  const args = [
    builtFile('../..'),
    ...toArguments(flags),
    ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
  ];
  const child = spawn(binary, args, {
    // Electron's log passes through here, so that a paused terminal cannot block its polling.
    stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
    // Or Windows would kill it with this process, and a terminal's signals would hit its helpers.
    detached: true,
    env: { ...process.env, ELECTRON_RUN_AS_NODE: undefined },
  });
  for (const stream of [child.stdout, child.stderr]) stream?.setEncoding('utf8').on('data', writeStderr);
  let hasWindow = false;
  let wasStopped = false;
  child.once('message', () => (hasWindow = true));
  // The app quits in good order when the channel closes, as it also does if this process dies.
  // On Windows, any signal would be a hard kill.
  void untilSignal().then(() => {
    wasStopped = true;
    if (child.connected) child.disconnect();
    setTimeout(() => child.kill('SIGKILL'), QUIT_TIMEOUT_MS);
  });
  return new Promise((resolve) => {
    child.on('error', () => resolve(false));
    child.on('exit', (code) => {
      const hasStarted = code === 0 || wasStopped || hasWindow;
      if (hasStarted && code !== 0) process.exitCode = 1;
      resolve(hasStarted);
    });
  });
}

/** Opens the desktop app, or serves it to a browser where that cannot be done. */
export async function launch({ demo = false }: { demo?: boolean }, flags: ServiceFlags): Promise<void> {
  const binary = hasDisplay() ? findElectron() : undefined;
  if (binary && (await runElectron(binary, demo ? { ...flags, demo } : flags))) return;
  tell(message(binary ? 'cli.electronFailed' : hasDisplay() ? 'cli.noElectron' : 'cli.noDisplay'));
  if (binary && process.platform === 'linux') tell(message('cli.electronLibraries'));
  await serve({ demo }, flags);
}
