import { spawn } from 'node:child_process';
import { once } from 'node:events';

/**
 * Starts a virtual screen, on which all programs that this process starts from now on open their windows.
 * Gives the function that ends it.
 */
export async function startScreen() {
  // Without -noreset the screen starts anew whenever its last window closes, and refuses the next for a moment.
  const options = ['-displayfd', '1', '-screen', '0', '1920x1200x24', '-noreset', '-nolisten', 'tcp'];
  const server = spawn('Xvfb', options);
  let complaints = '';
  server.stderr.on('data', (text) => (complaints += text));
  const ended = once(server, 'close');
  const [number] = await Promise.race([
    once(server.stdout, 'data'),
    ended.then(() => Promise.reject(new Error(`Xvfb did not start: ${complaints}`))),
  ]);
  process.env.DISPLAY = `:${Number(number)}`;
  delete process.env.WAYLAND_DISPLAY;
  const end = () => server.kill();
  process.once('exit', end);
  return () => (end(), ended);
}
