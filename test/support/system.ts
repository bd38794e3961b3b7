import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { listen } from '../../src/main/simulator/listen';
import { createSimulatedBoard } from '../../src/main/simulator/registry';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const CLI = join(ROOT, 'out/main/cli.cjs');

export async function waitFor(isDone, limitMs = 30_000) {
  for (const until = Date.now() + limitMs; !(await isDone()); await sleep(20)) {
    if (Date.now() > until) throw new Error(`Still waiting for ${isDone}`);
  }
}

/** A scratch folder with the processes and servers of one test, all ended by dispose(). */
export class Workbench {
  folder = mkdtempSync(join(tmpdir(), 'upio-'));
  env = {
    ...process.env,
    LC_ALL: 'C.UTF-8',
    LANGUAGE: '',
    UPIO_LANG: 'en',
    UPIO_DATA_DIR: this.path('data'),
    UPIO_DEVICE_ROOT: this.folder,
  };
  private cleanUps = [];

  path(...names) {
    return join(this.folder, ...names);
  }

  write(name, content) {
    writeFileSync(
      this.path(name),
      typeof content === 'string' || content instanceof Uint8Array
        ? content
        : JSON.stringify(content, null, 2),
    );
    return this.path(name);
  }

  onDispose(cleanUp) {
    this.cleanUps.push(cleanUp);
  }

  /** A process that goes on, with its output so far. */
  start(command, args, options = {}) {
    const child = spawn(command, args, {
      cwd: this.folder,
      ...options,
      env: { ...this.env, ...options.env },
    });
    const running = { child, stdout: '', stderr: '', exit: once(child, 'close').then(([code]) => code) };
    for (const stream of ['stdout', 'stderr'])
      child[stream].setEncoding('utf8').on('data', (text) => (running[stream] += text));
    this.onDispose(() => child.kill('SIGKILL'));
    return running;
  }

  startUpio(args, options) {
    return this.start(process.execPath, [CLI, ...args], options);
  }

  run(command, args, options = {}) {
    return new Promise((resolve) =>
      execFile(
        command,
        args,
        { cwd: this.folder, maxBuffer: 2 ** 26, ...options, env: { ...this.env, ...options.env } },
        (error, stdout, stderr) =>
          resolve({ code: error ? (error.code ?? error.signal) : 0, stdout, stderr }),
      ),
    );
  }

  upio(...args) {
    return this.run(process.execPath, [CLI, ...args]);
  }

  /** A simulated board on a loopback port, with every request that it carried out. */
  async tcpBoard(firmware, { j1Pulled = false } = {}) {
    const sim = Object.assign(createSimulatedBoard(firmware), { resetsOnOpening: !j1Pulled });
    const requests = [];
    sim.onRequest = (request) => request.some(Boolean) && requests.push(Buffer.from(request));
    const { port, close } = await listen(sim, '127.0.0.1', 0);
    this.onDispose(close);
    const sent = (letters) =>
      requests
        .filter((request) => letters.includes(String.fromCharCode(request[0])))
        .map((request) => request.toString('hex'));
    return { sim, chip: sim.firmware, port, address: `tcp://127.0.0.1:${port}`, requests, sent };
  }

  /** Puts a TCP port behind a real serial device. With `socket`, it is also listed as a USB adapter there. */
  async plugIn(port, name, { socket, usbId = '1a86:5523' } = {}) {
    const [device, entry] = [this.path('dev', name), this.path('sys/class/tty', name)];
    mkdirSync(this.path('dev'), { recursive: true });
    // Linux lists a port before its device appears. The other way round, the board would seem to have moved.
    if (socket) {
      const usb = this.path('sys/devices', socket);
      for (const folder of [entry, join(usb, 'interface', name)]) mkdirSync(folder, { recursive: true });
      const [idVendor, idProduct] = usbId.split(':');
      for (const [file, text] of Object.entries({ idVendor, idProduct, product: 'USB Serial' }))
        writeFileSync(join(usb, file), `${text}\n`);
      symlinkSync(join(usb, 'interface', name), join(entry, 'device'));
    }
    const socat = this.start('socat', [`PTY,link=${device},raw,echo=0`, `TCP:127.0.0.1:${port},nodelay`]);
    await waitFor(() => existsSync(device));
    const unplug = async () => {
      rmSync(entry, { recursive: true, force: true });
      socat.child.kill();
      await socat.exit;
    };
    return { device, unplug };
  }

  /** A simulated board behind a PTY. Plugging it in again power-cycles it. */
  async ptyBoard(firmware, name = `ttyUSB${firmware}`, options = {}) {
    const board = await this.tcpBoard(firmware);
    const plug = async (as = name, where = options) =>
      Object.assign(board, await this.plugIn(board.port, as, where));
    return Object.assign(await plug(), { plug });
  }

  async dispose() {
    for (const cleanUp of this.cleanUps.reverse()) await cleanUp();
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 5 });
  }
}
