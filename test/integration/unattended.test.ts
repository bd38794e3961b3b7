import { once } from 'node:events';
import { chmodSync, readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import { parseEnv } from 'node:util';
import { expect } from 'vitest';
import { MAX_HISTORY_MEGABYTES } from '../../src/shared/api';
import { client, rememberBoards, serve } from '../support/serving';
import { waitFor } from '../support/system';
import { test } from '../support/vitest-bench';

test('upio service prints a unit that systemd accepts, whatever the folder is called', async ({ bench }) => {
  const { code, stdout, stderr } = await bench.upio(
    'service',
    '--port',
    '8020',
    '--data',
    'Küche 50% $HOME "a"',
  );
  expect(code).toBe(0);
  expect(stderr).toContain('systemctl enable');
  expect(stdout).toContain(`serve "--data=${bench.folder}/Küche 50%% $$HOME \\"a\\"" --port=8020\n`);
  const verdict = await bench.run('systemd-analyze', ['verify', bench.write('upio.service', stdout)]);
  expect(verdict.code).toBe(0);
  expect(verdict.stderr).not.toContain('upio.service');
});

test('upio service keeps URLs out of the unit, and the server still gets them', async ({ bench }) => {
  const calls = [];
  const receiver = createServer(({ method, url }, response) =>
    response.end(void calls.push(`${method} ${url}`)),
  );
  bench.onDispose(() => receiver.close());
  await once(receiver.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${receiver.address().port}/hush`;
  const unit = await bench.upio('service', '--webhook', url, '--heartbeat', `${url}-beat`, '--remind', '30');
  expect(unit.stdout + unit.stderr).not.toContain('hush');
  expect(unit.stdout).toMatch(/--remind=30\n[^]*^WatchdogSec=60$[^]*^NotifyAccess=all$/m);
  const verdict = await bench.run('systemd-analyze', ['verify', bench.write('upio.service', unit.stdout)]);
  expect(verdict.stderr).not.toContain('upio.service');
  const [, file] = /^EnvironmentFile=(\/.*)$/m.exec(unit.stdout);
  expect(statSync(file).mode & 0o777).toBe(0o600);

  const server = await serve(bench, ['serve', '--port', '0'], parseEnv(readFileSync(file, 'utf8')));
  await waitFor(() => calls.length > 0);
  await (await client(server.url)).ask('testService', { service: 'webhook' });
  expect(calls).toEqual(['GET /hush-beat', 'POST /hush']);
});

test('upio service prints no unit for a file that the service could not use', async ({ bench }) => {
  const file = bench.write('notes.txt', 'no certificate');
  for (const flags of [
    ['--cert', file, '--key', file],
    ['--data', `${file}/data`],
  ]) {
    const { code, stdout, stderr } = await bench.upio('service', ...flags);
    expect([code, stdout]).toEqual([1, '']);
    expect(stderr).toContain('notes.txt');
  }
});

test("the server feeds systemd's watchdog", async ({ bench }) => {
  chmodSync(bench.write('systemd-notify', `#!/bin/sh\necho "$@" >> "$NOTIFY_SOCKET"\n`), 0o755);
  const signs = bench.write('signs', '');
  const PATH = `${bench.folder}:${process.env.PATH}`;
  await serve(bench, ['serve', '--port', '0'], { PATH, NOTIFY_SOCKET: signs, WATCHDOG_USEC: '600000' });
  await waitFor(() => readFileSync(signs, 'utf8').length > 30);
  expect(readFileSync(signs, 'utf8')).toMatch(/^(WATCHDOG=1\n){3}/);
});

test('the history of all boards together keeps within its bound', async ({ bench }) => {
  const { url } = await serve(bench);
  const { ask } = await client(url);
  await ask('setPreferences', { historyMegabytes: 128 });
  for (let count = 1; count <= 5; count++) {
    await ask('connect', { address: (await bench.tcpBoard('GPIO18', { j1Pulled: true })).address });
    const { frames } = await client(url);
    await waitFor(() => frames.length > 0);
    const sizes = frames[0].event.boards.map((board) => board.historyMegabytes);
    expect(sizes).toHaveLength(count);
    const total = sizes.reduce((sum, size) => sum + size);
    expect(total).toBeLessThanOrEqual(MAX_HISTORY_MEGABYTES);
    expect(total).toBeGreaterThan(MAX_HISTORY_MEGABYTES / 2);
  }
});

test('total travel goes on after a restart, where that was asked for', async ({ bench }) => {
  const { address } = await bench.tcpBoard('INCR3', { j1Pulled: true });
  const profile = { version: 1, firmware: 'INCR3', counters: { 1: { keepsTravel: true } } };
  rememberBoards(bench, [{ address, profile, totals: { TRAVEL1: 5e6, TRAVEL2: 5e6 } }]);
  const stored = () => JSON.parse(readFileSync(bench.path('data/settings.json'), 'utf8')).boards[0].totals;
  let before = 5e6;
  for (let run = 0; run < 2; run++) {
    const server = await serve(bench);
    const { frames } = await client(server.url);
    await waitFor(() => frames.filter((frame) => frame.event?.type === 'samples').length > 20);
    server.child.kill();
    await server.exit;
    expect(stored()).not.toHaveProperty('TRAVEL2');
    // The simulated shaft turns both ways.
    expect(stored().TRAVEL1).not.toBe(before);
    expect(Math.abs(stored().TRAVEL1 - before)).toBeLessThan(1e6);
    before = stored().TRAVEL1;
  }
});
