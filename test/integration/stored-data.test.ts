import { once } from 'node:events';
import { copyFileSync, existsSync, mkdirSync, readFileSync, readdirSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { rememberBoards, serve } from '../support/serving';
import { Workbench, waitFor } from '../support/system';

function workbench() {
  const bench = new Workbench();
  onTestFinished(() => bench.dispose());
  return bench;
}

async function stop(server) {
  server.child.kill();
  await server.exit;
}

test('the demo leaves real alarms, recordings and receivers alone', async () => {
  const bench = workbench();
  let calls = 0;
  const receiver = createServer((socket) => void (calls++, socket.destroy()));
  await once(receiver.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void receiver.close());
  const at = `127.0.0.1:${receiver.address().port}`;
  const file = bench.path('data/recordings/night.sqlite');
  rememberBoards(
    bench,
    [{ id: 'cellar', address: 'sim://GPIO18', profile: { version: 1, firmware: 'GPIO18' } }],
    {
      services: {
        webhook: { url: `http://${at}/` },
        mqtt: { url: `mqtt://${at}` },
        continuous: { isOn: true },
      },
      ongoingRecording: { firstFile: file },
      unfinishedRecording: file,
    },
  );
  for (const name of ['alarms', 'watching'])
    copyFileSync(`test/samples/${name}-v1.json`, bench.path(`data/${name}.json`));
  const stored = () =>
    ['settings', 'alarms', 'watching'].map((name) =>
      JSON.parse(readFileSync(bench.path(`data/${name}.json`), 'utf8')),
    );
  const before = stored();
  const days = bench.path('data/demo/recordings/continuous');
  const demo = await serve(bench, ['serve', '--port', '0', '--demo', '--record']);
  await waitFor(() => existsSync(days) && readdirSync(days).length > 0);
  await stop(demo);
  expect(stored()).toMatchObject(before);
  expect([calls, existsSync(bench.path('data/recordings'))]).toEqual([0, false]);
  expect(readdirSync(days)).toHaveLength(1);
});

test('commands say that saving has failed, and quitting saves', async () => {
  const bench = workbench();
  const server = await serve(bench);
  const file = bench.path('data/settings.json');
  rmSync(file, { force: true });
  mkdirSync(file);
  const profile = 'examples/gpio18.json';
  copyFileSync(profile, bench.path('p.json'));
  for (const args of [
    ['connect', 'sim://GPIO18', '--profile', bench.path('p.json')],
    ['config', 'push', 'sim://GPIO18', bench.path('p.json')],
    ['disconnect', 'sim://GPIO18'],
  ]) {
    const { code, stderr } = await bench.upio(...args);
    expect([code, stderr]).toEqual([1, expect.stringContaining('Saving the settings FAILED')]);
    expect(stderr).not.toContain('remembered');
  }
  rmSync(file, { recursive: true });
  await stop(server);
  expect(JSON.parse(readFileSync(file, 'utf8')).boards).toMatchObject([{ listed: 'no' }]);
});
