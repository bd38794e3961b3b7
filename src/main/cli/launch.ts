import { spawn } from 'node:child_process';
import { dirname, join } from 'node:path';
import { message, type Message } from '../../shared/message';
import { builtFile, isPackaged } from '../installation';
import { handOver } from '../startup/service-flags';
import type { ServiceFlags } from '../studio/service';
import { findElectron } from './find-electron';
import { serve } from './serve';
import { tell, untilSignal, writeStderr } from './terminal';

const STDERR_TAIL_LENGTH = 20_000;
/** Child processes of a crashed Electron can hold its pipes open, so the wait for its last output is limited. */
const STDERR_TAIL_TIMEOUT_MS = 1000;
/** Far longer than parking the outputs and closing the recordings can take. An app that needs more has hung. */
const QUIT_TIMEOUT_MS = 60_000;

const hasDisplay = (): boolean =>
  process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);

/** The cause and the cure of a failed start, where the end of Electron's stderr shows them. */
function adviceFor(stderrTail: string, binary: string): Message | undefined {
  if (stderrTail.includes('error while loading shared libraries')) return message('cli.electronLibraries');
  if (!/SUID sandbox helper|No usable sandbox/.test(stderrTail)) return undefined;
  const helper = join(dirname(binary), 'chrome-sandbox');
  // Chromium splits the helper's path at blanks.
  if (helper.includes(' ')) return message('cli.electronSandboxPath');
  return message('cli.electronSandbox', { helper: `'${helper.replaceAll("'", "'\\''")}'` });
}

/** Resolves when Electron has ended. If the app never started, it gives the end of Electron's stderr. */
function runElectron(
  binary: string,
  flags: ServiceFlags,
): Promise<{ hasStarted: boolean; stderrTail: string }> {
  const handed = handOver(flags);
  const appFolder = isPackaged() ? [] : [builtFile('../..')];
  // Chromium refuses to run its sandbox as root.
  const args = [...appFolder, ...handed.args, ...(process.getuid?.() === 0 ? ['--no-sandbox'] : [])];
  const child = spawn(binary, args, {
    // Electron's log passes through here, so that a paused terminal cannot block its polling.
    stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
    // Attached, Electron would die with this process on Windows, and Ctrl+C would hit its child processes.
    detached: true,
    // The installed `upio` sets ELECTRON_RUN_AS_NODE, with which Electron would open no window.
    env: { ...process.env, ...handed.variables, ELECTRON_RUN_AS_NODE: undefined },
  });
  for (const stream of [child.stdout, child.stderr]) stream?.setEncoding('utf8').on('data', writeStderr);
  let stderrTail = '';
  child.stderr?.on('data', (text: string) => (stderrTail = (stderrTail + text).slice(-STDERR_TAIL_LENGTH)));
  let hasReportedStart = false;
  let wasStopped = false;
  child.once('message', () => (hasReportedStart = true));
  // The app quits in good order when the IPC channel closes, which also happens if this process dies.
  // On Windows, any signal would be a hard kill.
  void untilSignal().then(() => {
    wasStopped = true;
    if (child.connected) child.disconnect();
    setTimeout(() => child.kill('SIGKILL'), QUIT_TIMEOUT_MS);
  });
  return new Promise((resolve) => {
    const fail = (): void => resolve({ hasStarted: false, stderrTail });
    child.on('error', fail);
    child.on('exit', (code) => {
      const hasStarted = code === 0 || wasStopped || hasReportedStart;
      if (hasStarted && code !== 0) process.exitCode = 1;
      if (hasStarted) return resolve({ hasStarted, stderrTail: '' });
      child.on('close', fail);
      setTimeout(fail, STDERR_TAIL_TIMEOUT_MS);
    });
  });
}

/** Opens the desktop app, or serves it to a browser where that cannot be done. */
export async function launch({ demo = false }: { demo?: boolean }, flags: ServiceFlags): Promise<void> {
  const binary = hasDisplay() ? await findElectron() : undefined;
  if (binary) {
    const { hasStarted, stderrTail } = await runElectron(binary, demo ? { ...flags, demo } : flags);
    if (hasStarted) return;
    const advice = adviceFor(stderrTail, binary);
    if (advice) tell(advice);
  }
  tell(message(binary ? 'cli.electronFailed' : hasDisplay() ? 'cli.noElectron' : 'cli.noDisplay'));
  await serve({ demo }, flags);
}
