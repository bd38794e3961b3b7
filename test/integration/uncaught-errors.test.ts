import { readFileSync, readdirSync } from 'node:fs';
import { expect } from 'vitest';
import { rememberBoards, serve } from '../support/serving';
import { waitFor } from '../support/system';
import { test } from '../support/vitest-bench';

const BUGS = {
  error: 'setInterval(() => { throw new Error("A bug."); }, 5)',
  rejection: 'Promise.reject(new Error("A bug."))',
};
const PROFILE = {
  version: 1,
  firmware: 'GPIO18',
  channels: { B0: { mode: 'output', level: 1 } },
  onReconnect: 'restore',
  onDisconnect: { B0: 0 },
};

/** The environment of a process that meets the bug when it gets SIGUSR2. */
const withBug = (bench, kind) => ({
  NODE_OPTIONS: `--require "${bench.write('bug.cjs', `process.on('SIGUSR2', () => void ${BUGS[kind]});`)}"`,
});

async function expectOrderlyEnd(running) {
  running.child.kill('SIGUSR2');
  expect(await running.exit).toBe(1);
  expect(running.stderr.match(/stops after an unexpected error: A bug\./g)).toHaveLength(1);
  expect(running.stderr).toContain('bug.cjs:1');
}

test.for(Object.keys(BUGS))('serve logs an uncaught %s, parks and exits with 1', async (kind, { bench }) => {
  const { address, chip, requests } = await bench.tcpBoard('GPIO18', { j1Pulled: true });
  rememberBoards(bench, [{ address, profile: PROFILE }]);
  const server = await serve(bench, undefined, withBug(bench, kind));
  await waitFor(() => chip.registers[4] === 1 && requests.length > 30);
  await expectOrderlyEnd(server);
  expect(chip.registers[4]).toBe(0);
  expect(readFileSync(bench.path('data/logs/upio.log'), 'utf8')).toMatch(/A bug\..*bug\.cjs:1/);
});

test.for([
  ['read', 'error', []],
  ['record', 'rejection', ['run.sqlite']],
])('%s parks after an uncaught %s', async ([command, kind, files], { bench }) => {
  const { address, chip } = await bench.tcpBoard('GPIO18', { j1Pulled: true });
  const args = [command, address, ...files, '--profile', bench.write('p.json', PROFILE)];
  const running = bench.startUpio(args, { env: withBug(bench, kind) });
  await waitFor(() => chip.registers[4] === 1 && (running.stdout || running.stderr.includes('Recording to')));
  await expectOrderlyEnd(running);
  expect(chip.registers[4]).toBe(0);
  // A sealed recording has no log beside it.
  expect(readdirSync(bench.folder).filter((name) => name.startsWith('run'))).toEqual(files);
});

test('simulate and check, which have nothing to park, end in the same way', async ({ bench }) => {
  const env = withBug(bench, 'error');
  const simulator = bench.startUpio(['simulate', 'GPIO18', '--listen', 'tcp://127.0.0.1:0'], { env });
  await waitFor(() => simulator.stdout);
  await expectOrderlyEnd(simulator);

  const { address, sim } = await bench.tcpBoard('GPIO18');
  sim.isMute = true;
  const opened = new Promise((resolve) => {
    const open = sim.open.bind(sim);
    sim.open = (line) => (resolve(), open(line));
  });
  const check = bench.startUpio(['check', address], { env });
  await opened;
  await expectOrderlyEnd(check);
});
