import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { ELECTRON, SANDBOX_FLAGS } from '../support/electron';
import { ROOT } from '../support/system';

/**
 * Starts the app without Playwright, under which a page takes itself for visible even in a hidden window.
 * `evaluate` is like Playwright's, and `inPage` runs a script in the first window.
 */
export async function launchUnwatched(bench, args) {
  mkdirSync(bench.path('unwatched'));
  bench.write('unwatched/package.json', { name: 'unwatched', productName: 'unwatched', main: 'main.js' });
  bench.write(
    'unwatched/main.js',
    // With `process.send`, the app would take this process for the command that launches it.
    `const send = process.send.bind(process);
    process.send = undefined;
    require(${JSON.stringify(join(ROOT, 'out/main/desktop.cjs'))});
    const electron = require('electron');
    const answer = async ([code, input]) => eval(code)(electron, input);
    process.on('message', (call) => answer(call).then((value) => send({ value }), (error) => send({ error: String(error) })));
    electron.app.once('browser-window-created', (_, window) => window.webContents.once('did-finish-load', () => send({})));`,
  );
  const child = spawn(ELECTRON.binary, [bench.path('unwatched'), ...args, ...SANDBOX_FLAGS], {
    env: bench.env,
    detached: true,
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
  });
  const closed = once(child, 'close');
  bench.onDispose(() => (process.kill(-child.pid, 'SIGKILL'), closed));
  const nextAnswer = async () => {
    const [{ value, error }] = await once(child, 'message', { signal: AbortSignal.timeout(20_000) });
    if (error) throw new Error(error);
    return value;
  };
  const evaluate = (work, input) => (child.send([String(work), input]), nextAnswer());
  const inPage = (script) =>
    evaluate(
      ({ BrowserWindow }, code) => BrowserWindow.fromId(1).webContents.executeJavaScript(code),
      script,
    );
  await nextAnswer();
  while (!(await inPage(`document.querySelector('.reading') !== null`))) await sleep(100);
  return { evaluate, inPage };
}
