import { spawn, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { message } from '../../shared/message';
import { builtFile } from '../installation';
import { serve } from './serve';
import { tell } from './terminal';

const DOWNLOAD_TIMEOUT_MS = 10 * 60_000;
/** Electron that fails this soon could not start, as when a system library is missing. */
const START_MS = 5000;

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
function runElectron(binary: string, demo: boolean): Promise<boolean> {
  // Chromium refuses to run its sandbox as root.
  const args = [
    builtFile('../..'),
    ...(demo ? ['--demo'] : []),
    ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
  ];
  const child = spawn(binary, args, {
    stdio: 'inherit',
    env: { ...process.env, ELECTRON_RUN_AS_NODE: undefined },
  });
  const startedAt = performance.now();
  let wasStopped = false;
  for (const signal of ['SIGINT', 'SIGTERM'] as const)
    process.once(signal, () => (wasStopped = child.kill(signal)));
  return new Promise((resolve) => {
    child.on('error', () => resolve(false));
    child.on('exit', (code) => {
      const hasStarted = code === 0 || wasStopped || performance.now() - startedAt > START_MS;
      if (hasStarted && code !== 0 && !wasStopped) process.exitCode = 1;
      resolve(hasStarted);
    });
  });
}

/** Opens the desktop app, or serves it to a browser where that cannot be done. */
export async function launch({ demo = false }: { demo?: boolean }): Promise<void> {
  const binary = hasDisplay() ? findElectron() : undefined;
  if (binary && (await runElectron(binary, demo))) return;
  tell(message(binary ? 'cli.electronFailed' : hasDisplay() ? 'cli.noElectron' : 'cli.noDisplay'));
  if (binary && process.platform === 'linux') tell(message('cli.electronLibraries'));
  await serve({ demo });
}
