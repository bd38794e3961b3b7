import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { mkdtemp, readdir, rm, stat } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { message } from '../../shared/message';
import { builtFile, isPackaged } from '../installation';
import { tell } from './terminal';

const DOWNLOAD_TIMEOUT_MS = 30 * 60_000;
const PROGRESS_INTERVAL_MS = 2000;

/** The size of a file or folder. A file that the download removes meanwhile counts as empty. */
async function bytesIn(path: string): Promise<number> {
  const names = await readdir(path).catch(() => undefined);
  if (!names) return (await stat(path).catch(() => undefined))?.size ?? 0;
  const sizes = await Promise.all(names.map((name) => bytesIn(join(path, name))));
  return sizes.reduce((sum, size) => sum + size, 0);
}

/** Reports how the download grows. Electron's own progress bar shows only after 30 s, and only on a terminal. */
function showProgress(folder: string): NodeJS.Timeout {
  let shownMegabytes = 0;
  tell(message('cli.electronDownloading'));
  return setInterval(async () => {
    const megabytes = Math.floor((await bytesIn(folder)) / 1e6);
    if (megabytes <= shownMegabytes) return;
    shownMegabytes = megabytes;
    tell(message('cli.electronProgress', { megabytes }));
  }, PROGRESS_INTERVAL_MS);
}

/**
 * Gives the path of Electron's binary, if there is one. Electron's npm package downloads it on first use,
 * and is asked in a child process so that what it prints stays out of our output.
 */
export async function findElectron(): Promise<string | undefined> {
  if (isPackaged()) return process.execPath;
  const scratch = await mkdtemp(join(tmpdir(), 'upio-electron-')).catch(() => undefined);
  const child = spawn(process.execPath, ['-p', "require('electron')"], {
    cwd: builtFile('../..'),
    stdio: ['ignore', 'pipe', 'ignore'],
    timeout: DOWNLOAD_TIMEOUT_MS,
    env: { ...process.env, ...(scratch && { TMPDIR: scratch, TEMP: scratch }) },
  });
  let output = '';
  let progress: NodeJS.Timeout | undefined;
  child.stdout.setEncoding('utf8').on('data', (text: string) => {
    output += text;
    if (scratch && output.startsWith('Downloading')) progress ??= showProgress(scratch);
  });
  // After a timeout, the downloader that the child started would still hold the pipe.
  child.on('exit', () => child.killed && child.stdout.destroy());
  const [code] = await once(child, 'close').catch(() => [1]);
  clearInterval(progress);
  if (scratch) await rm(scratch, { recursive: true, force: true }).catch(() => undefined);
  const path = code === 0 ? output.trim().split('\n').at(-1)! : '';
  return existsSync(path) ? path : undefined;
}
