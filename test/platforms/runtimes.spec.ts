import { readFileSync } from 'node:fs';
import { client } from '../support/serving';
import { waitFor } from '../support/system';
import { expect, test } from '../support/ui';
import { RUNTIMES, startNode } from './runtimes';

/** Such as "(node:12) TimeoutNegativeWarning: …" or "(node:12) [DEP0040] DeprecationWarning: …". */
const NODE_WARNING = /\(node:\d+\)|\wWarning:/;
const STARTING_LIMIT_MS = 120_000;

test.describe.configure({ mode: 'parallel', timeout: 600_000 });

for (const { name, is, prepare } of RUNTIMES) {
  test(`${name} detects, reads, sets, records, exports and serves`, async ({ bench }) => {
    const board = await bench.ptyBoard('GPIO18');
    board.chip.terminals.volts.C0 = 2.5;
    const runtime = await prepare(bench, board.device);
    const { cli, address } = runtime;
    const node = async (...args) => {
      const running = startNode(bench, runtime, args);
      expect(await running.exit, `${args.join(' ')}\n${running.stderr()}`).toBe(0);
      expect(running.stderr()).not.toMatch(NODE_WARNING);
      return running.stdout().trim();
    };
    const upio = (...args) => node(cli, ...args);

    bench.write('which.cjs', 'console.log(process.platform, process.arch, parseInt(process.versions.node))');
    expect(await node('which.cjs')).toBe(is);
    expect(await upio('detect', address)).toBe('GPIO18');

    const lines = await upio('read', address, '--count', '20', '--format', 'jsonl');
    const values = lines.split('\n').map((line) => JSON.parse(line).values.ADC0);
    // A busy emulator can miss a deadline, which prints a gap. A wrong value is never in order.
    expect(values.filter((value) => value !== null)).toEqual(Array(20).fill(2.502));

    await upio('set', address, 'B4=1');
    expect(board.chip.driven('B4')).toBe(1);

    await upio('record', address, 'Kühlung.sqlite', '--rate', 'max', '--duration', '3');
    await upio('export', 'Kühlung.sqlite', 'Kühlung.csv', '--channels', 'ADC0');
    expect(readFileSync(bench.path('Kühlung.csv'), 'utf8')).toMatch(/,2\.502\r?\n/);

    const server = startNode(bench, runtime, [cli, 'serve', '--port', '0']);
    await waitFor(() => server.stdout().includes('\n') || server.child.exitCode !== null, STARTING_LIMIT_MS);
    expect(server.stdout(), server.stderr()).toMatch(/^http:/);
    const url = new URL(server.stdout().trim());
    expect(await (await fetch(url)).text()).toContain('<title>µPIO Studio');
    const { frames, socket } = await client(url);
    await upio('connect', address);
    await expect.poll(() => frames.map(({ event }) => event?.type)).toContain('samples');
    socket.close();
    expect(server.stderr()).not.toMatch(NODE_WARNING);
  });
}
