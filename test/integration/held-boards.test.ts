import { readFileSync, symlinkSync } from 'node:fs';
import { expect, vi } from 'vitest';
import { rememberBoards, serve } from '../support/serving';
import { waitFor } from '../support/system';
import { jsonLines, test } from '../support/vitest-bench';

const failure = (words) => ({ code: 1, stderr: expect.stringContaining(words) });
const RELAYS = {
  version: 1,
  firmware: 'GPIO18',
  rate: 50,
  onReconnect: 'restore',
  onDisconnect: { B0: 0 },
  channels: { B0: { mode: 'output', level: 1 }, B1: { mode: 'output' }, B3: { name: 'Door' } },
};

// Real time: it records for half a second, and measures the time between samples.
test(
  'commands go through the owner, by any name of the port, and neither reset nor park',
  { retry: 2 },
  async ({ bench }) => {
    const board = await bench.ptyBoard('GPIO18');
    symlinkSync(board.device, bench.path('by-id'));
    rememberBoards(bench, [{ address: board.device, profile: RELAYS }]);
    await serve(bench);
    expect((await bench.upio('detect', 'by-id')).stdout).toBe('GPIO18\n');
    const reset = vi.spyOn(board.sim, 'reset');

    expect(await bench.upio('set', 'by-id', 'B1=on', 'B2=1')).toMatchObject({
      code: 0,
      stdout: 'B1=1\nB2=1\n',
    });
    expect(await bench.upio('set', 'by-id', 'B1=0', 'B3=1')).toMatchObject(failure('set up as an input'));
    expect(await bench.upio('read', 'by-id', '--firmware', 'INCR3')).toMatchObject(failure('runs GPIO18'));
    expect(await bench.upio('check', 'by-id')).toMatchObject(failure('upio disconnect'));
    const killed = bench.startUpio(['read', 'by-id']);
    await waitFor(() => killed.stdout.includes('\n'));
    killed.child.kill('SIGKILL');
    expect((await bench.upio('record', 'by-id', 'r.sqlite', '--duration', '0.5')).code).toBe(0);
    const stored = await bench.run('sqlite3', ['r.sqlite', 'SELECT min(B0), min(B1) FROM samples_1']);
    expect(stored.stdout).toBe('1|1\n');

    const { stdout } = await bench.upio('read', 'by-id', '--count', '3', '--rate', '2', '--format', 'jsonl');
    const samples = jsonLines(stdout);
    expect(samples.map(({ values }) => values)).toMatchObject(Array(3).fill({ B0: 1, B1: 1, B2: 1 }));
    expect(Date.parse(samples[2].time) - Date.parse(samples[0].time)).toBeGreaterThan(990);
    expect(reset).not.toHaveBeenCalled();
  },
);

test('config and fire give the same output through the owner as without it', async ({ bench }) => {
  const channels = { B0: { mode: 'pulse-1s', value: 2 } };
  bench.write('p.json', { version: 1, firmware: 'PWMIO18', channels });
  const outputsOn = async ({ address }) => {
    const outputs = [];
    for (const command of ['config diff @ p.json', 'config push @ p.json', 'fire @ b0', 'fire @ B1'])
      outputs.push(await bench.upio(...command.replace('@', address).split(' ')));
    await bench.upio('config', 'pull', address, 'pulled.json');
    return { outputs, channels: JSON.parse(readFileSync(bench.path('pulled.json'), 'utf8')).channels };
  };
  const newBoard = () => bench.tcpBoard('PWMIO18', { j1Pulled: true });
  const [free, held] = [await newBoard(), await newBoard()];
  await serve(bench);
  await bench.upio('connect', held.address);
  const direct = await outputsOn(free);
  expect(direct.outputs.map(({ code }) => code)).toEqual([1, 0, 0, 1]);
  expect(await outputsOn(held)).toEqual(direct);
});

test('a command fails when the owner lets go or dies, and its recording is whole', async ({ bench }) => {
  const server = await serve(bench);
  for (const address of ['sim://GPIO18', 'sim://INCR3']) await bench.upio('connect', address);
  const reader = bench.startUpio(['read', 'sim://INCR3']);
  const recorder = bench.startUpio(['record', 'sim://GPIO18', 'r.sqlite']);
  await waitFor(() => reader.stdout.includes('\n') && recorder.stderr.includes('r.sqlite'));
  await bench.upio('disconnect', 'sim://INCR3');
  expect({ code: await reader.exit, stderr: reader.stderr }).toEqual(failure('was disconnected'));
  server.child.kill('SIGKILL');
  expect({ code: await recorder.exit, stderr: recorder.stderr }).toEqual(failure('has ended'));
  expect((await bench.run('sqlite3', ['r.sqlite', 'SELECT ended_ms > 0 FROM recording'])).stdout).toBe('1\n');
});
