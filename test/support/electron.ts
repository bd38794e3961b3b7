import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { _electron } from '@playwright/test';
import { ROOT } from './system';
import { windowHealth } from './window-health';

const CHOICE = join(ROOT, '.cache/electron.json');
/** The Electron that the tests' set-up chose. The smoke test needs no set-up, as a packaged app brings its own. */
export const ELECTRON = existsSync(CHOICE) ? JSON.parse(readFileSync(CHOICE, 'utf8')) : {};
export const SANDBOX_FLAGS = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
/**
 * A virtual screen has no GPU. Left to find that out, Electron starts a GPU process that fails, and the
 * window gets no frame until that process has ended, which takes many seconds on a busy machine.
 */
const NO_GPU = '--disable-gpu';

/** With its helpers, or they would go on writing to the folder. Windows has no process groups. */
function killWithHelpers({ pid }) {
  if (process.platform === 'win32') spawnSync('taskkill', ['/pid', `${pid}`, '/t', '/f']);
  else process.kill(-pid, 'SIGKILL');
}

/** Starts real Electron on the workbench's data folder. Native dialogs are answered from `answers`. */
export async function launch(
  bench,
  { args = [], appFolder = ROOT, executablePath = ELECTRON.binary, env = {}, size = [1280, 800] } = {},
) {
  const app = await _electron.launch({
    executablePath,
    args: [...(executablePath === ELECTRON.binary ? [appFolder, NO_GPU] : []), ...args, ...SANDBOX_FLAGS],
    env: { ...bench.env, ...env },
  });
  const child = app.process();
  const closed = new Promise((resolve) => child.once('close', resolve));
  bench.onDispose(() => {
    if (child.exitCode === null && child.signalCode === null) killWithHelpers(child);
    return closed;
  });
  const page = await app.firstWindow();
  const problems = [];
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('console', (entry) => entry.type() === 'error' && problems.push(entry.text()));
  const resize = (width, height) =>
    app.evaluate(
      ({ BrowserWindow }, wanted) => BrowserWindow.getAllWindows()[0].setContentSize(...wanted),
      [width, height],
    );
  await page
    .locator('.shell')
    .waitFor()
    .catch(async (cause) => {
      throw new Error(`The window shows nothing: ${await windowHealth({ app, page })}`, { cause });
    });
  // The screen's own pointer rests over the window, and would end Playwright's hover.
  await app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].setIgnoreMouseEvents(true));
  if (size) await resize(...size);

  /** The next native file dialog gives this path. */
  const pickNext = (path) =>
    app.evaluate(({ dialog }, chosen) => {
      dialog.showOpenDialog = async () => ({ filePaths: [chosen] });
      dialog.showSaveDialog = async () => ({ filePath: chosen });
    }, path);
  /** Asks to quit. Gives the question that came up, and answers it with Cancel. */
  const questionOnQuit = () =>
    app.evaluate(
      ({ app, dialog }) =>
        new Promise((resolve) => {
          dialog.showMessageBox = async (_, { detail }) => (resolve(detail), { response: 0 });
          app.quit();
        }),
    );
  const quit = async () => {
    const exited = new Promise((resolve) => child.once('exit', resolve));
    await app.evaluate(({ app, dialog }) => {
      dialog.showMessageBox = async () => ({ response: 1 });
      setTimeout(() => app.quit());
    });
    return exited;
  };
  return { app, child, page, problems, resize, pickNext, questionOnQuit, quit };
}
