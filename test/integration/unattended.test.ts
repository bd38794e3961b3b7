import { readFileSync } from 'node:fs';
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
    expect(Object.keys(stored())).toEqual(['TRAVEL1']);
    // The simulated shaft turns both ways.
    expect(stored().TRAVEL1).not.toBe(before);
    expect(Math.abs(stored().TRAVEL1 - before)).toBeLessThan(1e6);
    before = stored().TRAVEL1;
  }
});
