import { execFileSync, spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Starts a virtual screen for all programs that this process starts from now on. It ends with this process. */
export async function startScreen() {
  const folder = mkdtempSync(join(tmpdir(), 'upio-screen-'));
  const authority = join(folder, 'xauthority');
  writeFileSync(authority, '');
  // Without -noreset the screen starts anew whenever its last window closes, and refuses the next for a moment.
  const options = ['-displayfd', '1', '-screen', '0', '1920x1200x24', '-noreset', '-nolisten', 'tcp'];
  const server = spawn('Xvfb', [...options, '-auth', authority]);
  process.once('exit', () => {
    server.kill();
    rmSync(folder, { recursive: true });
  });
  let complaints = '';
  server.stderr.on('data', (text) => (complaints += text));
  const [number] = await Promise.race([
    once(server.stdout, 'data'),
    once(server, 'close').then(() => Promise.reject(new Error(`Xvfb did not start: ${complaints}`))),
  ]);
  const display = `:${Number(number)}`;
  // The cookie keeps the machine's other users off the screen.
  const cookie = randomBytes(16).toString('hex');
  execFileSync('xauth', ['-f', authority, 'source', '-'], { input: `add ${display} . ${cookie}\n` });
  Object.assign(process.env, { DISPLAY: display, XAUTHORITY: authority });
  delete process.env.WAYLAND_DISPLAY;
}
