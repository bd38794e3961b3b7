import { launch } from '../support/electron';
import { expect, test } from '../support/ui';

test('commands reach the desktop app, and a server leaves its folder alone', async ({ bench }) => {
  const board = await bench.tcpBoard('GPIO18');
  const { page, child } = await launch(bench);
  bench.write('p.json', {
    version: 1,
    firmware: 'GPIO18',
    name: 'Relays',
    channels: { B0: { mode: 'output' } },
  });
  expect((await bench.upio('connect', board.address, '--profile', 'p.json', '--id', 'relays')).code).toBe(0);
  await expect(page.getByText('Relays').first()).toBeVisible();
  expect(await bench.upio('set', board.address, 'B0=1')).toEqual({ code: 0, stdout: 'B0=1\n', stderr: '' });
  const sample = await bench.upio('read', board.address, '--count', '1', '--format', 'jsonl');
  expect(JSON.parse(sample.stdout).values.B0).toBe(1);
  expect(JSON.parse((await bench.upio('status', '--json')).stdout)).toMatchObject({
    owner: { kind: 'app', pid: child.pid },
    boards: [{ id: 'relays', state: 'live' }],
  });
  expect(await bench.upio('serve', '--port', '0')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('in use by the desktop app'),
  });
});
