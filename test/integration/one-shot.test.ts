import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { test } from '../support/vitest-bench';

const write = (bench, firmware, rest, name = 'p.json') =>
  bench.write(name, { version: 1, firmware, ...rest });

/** Sends the signal with every request from the first that `isDue` picks. */
function interrupt(board, running, signal, isDue) {
  const log = board.sim.onRequest;
  let hasBegun = false;
  board.sim.onRequest = (request) => {
    log(request);
    if ((hasBegun ||= isDue(request))) running.child.kill(signal);
  };
}

test.for(['GPIO18', 'INCR3', 'TEMP12'])(
  'diff and pull send nothing to a known %s',
  async (firmware, { bench }) => {
    const board = await bench.tcpBoard(firmware);
    let requests = 0;
    board.sim.onRequest = () => requests++;
    const file = write(bench, firmware, { name: 'Cellar' });
    expect(await bench.upio('config', 'diff', board.address, file)).toMatchObject({
      code: 1,
      stdout: 'name: "" -> "Cellar"\n',
    });
    expect((await bench.upio('config', 'pull', board.address, 'a.json', '--profile', file)).code).toBe(0);
    expect([requests, readFileSync(bench.path('a.json'), 'utf8')]).toEqual([
      0,
      expect.stringContaining('Cellar'),
    ]);
  },
);

test('pull only detects a GPIO18 that is not named', async ({ bench }) => {
  const board = await bench.tcpBoard('GPIO18');
  expect([(await bench.upio('config', 'pull', board.address, 'a.json')).code, board.requests]).toEqual([
    0,
    [],
  ]);
});

test('push leaves its levels, and diff, pull and fire do not park', async ({ bench }) => {
  const board = await bench.tcpBoard('PWMIO18', { j1Pulled: true });
  const file = write(bench, 'PWMIO18', {
    channels: { B0: { mode: 'output', value: 1 } },
    onDisconnect: { B0: 0 },
  });
  for (const args of [
    ['config', 'push', board.address, file],
    ['config', 'diff', board.address, file],
    ['config', 'pull', board.address, 'a.json'],
    ['fire', board.address, 'B4'],
  ])
    expect([(await bench.upio(...args, '--profile', file)).code, board.chip.ram.status[0]]).toEqual([0, 1]);
  expect(JSON.parse(readFileSync(bench.path('a.json'), 'utf8')).onDisconnect).toEqual({ B0: 0 });
});

test('set parks only the pins that it was not asked to set, and push none', async ({ bench }) => {
  const board = await bench.tcpBoard('GPIO18', { j1Pulled: true });
  const file = write(bench, 'GPIO18', {
    channels: { B0: { mode: 'output' }, B1: { mode: 'output', level: 1 } },
    onDisconnect: { B0: 0, B1: 0 },
  });
  await bench.upio('set', board.address, 'B0=1', '--profile', file);
  expect(board.chip.registers[4]).toBe(0b01);
  await bench.upio('config', 'push', board.address, file);
  expect(board.chip.registers[4]).toBe(0b10);
});

test('a reference that nobody chose is mentioned', async ({ bench }) => {
  const { address } = await bench.tcpBoard('GPIO18', { j1Pulled: true });
  const mentionsVcc = async (...args) => (await bench.upio(...args)).stderr.includes('Vcc is selected');
  const chosen = write(bench, 'GPIO18', { reference: { source: 'vcc' } }, 'chosen.json');
  expect([
    await mentionsVcc('read', address, '--count', '1'),
    await mentionsVcc('set', address, 'B0=1', '--profile', write(bench, 'GPIO18')),
    await mentionsVcc('config', 'push', address, chosen),
    await mentionsVcc('config', 'diff', address, 'p.json'),
  ]).toEqual([true, true, false, false]);
});

test.for(['SIGINT', 'SIGTERM'])('a push that has begun is finished despite %s', async (signal, { bench }) => {
  const board = await bench.tcpBoard('PWMIO18', { j1Pulled: true });
  const file = write(bench, 'PWMIO18', {
    channels: { B0: { mode: 'pwm', value: 7 }, B2: { mode: 'output', value: 1 } },
  });
  const pushing = bench.startUpio(['config', 'push', board.address, file]);
  interrupt(board, pushing, signal, () => board.sent('DSF').length > 0);
  expect([await pushing.exit, pushing.stderr]).toEqual([0, expect.stringContaining('so it was finished')]);
  expect(await bench.upio('config', 'diff', board.address, file)).toMatchObject({ code: 0, stdout: '' });
});

test.for(['config push @ p.json', 'set @ B0=1', 'fire @ B4'])(
  '%s writes nothing after Ctrl+C while connecting',
  async (line, { bench }) => {
    const board = await bench.tcpBoard('PWMIO18', { j1Pulled: true });
    write(bench, 'PWMIO18', { channels: { B0: { mode: 'pwm', value: 7 } } });
    const running = bench.startUpio(line.replace('@', board.address).split(' '));
    interrupt(board, running, 'SIGINT', () => true);
    expect([await running.exit, running.stderr, board.sent('DSFNVXY')]).toEqual([
      1,
      expect.stringContaining('Nothing was written'),
      [],
    ]);
  },
);
