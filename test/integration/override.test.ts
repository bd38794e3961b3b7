import { expect } from 'vitest';
import { rememberBoards, serve } from '../support/serving';
import { test } from '../support/vitest-bench';

const failure = (code, words) => ({ code, stderr: expect.stringContaining(words) });
const LIGHT = {
  version: 1,
  firmware: 'GPIO18',
  rate: 10,
  onReconnect: 'restore',
  channels: { B1: { mode: 'output', schedule: [{ from: '00:00', to: '24:00' }] } },
};

test('an override from the shell or over HTTP outlasts a kill, and "auto" ends it', async ({ bench }) => {
  const { address, chip } = await bench.tcpBoard('GPIO18');
  const set = (...words) => bench.upio('set', address, ...words);
  expect(await set('B1=0', '--for', '60')).toMatchObject(failure(1, 'nothing could end an override'));
  rememberBoards(bench, [{ id: 'hall', address, profile: LIGHT }]);
  const first = await serve(bench);
  await expect.poll(() => chip.driven('B1')).toBe(1);

  expect(await set('B1=0')).toMatchObject(failure(1, '--for'));
  expect(await set('B1=2', '--for', '60')).toMatchObject(failure(2, 'from 0 to 1'));
  expect(await set('B1=auto', 'B2=1')).toMatchObject(failure(2, 'needs a time'));
  expect(await set('B1=off', '--for', '600')).toMatchObject({ code: 0, stdout: 'B1=0\n' });
  expect(chip.driven('B1')).toBe(0);

  first.child.kill('SIGKILL');
  await first.exit;
  const { url } = await serve(bench);
  const outputs = async () => JSON.parse((await bench.upio('status', '--json')).stdout).boards[0].outputs;
  await expect.poll(outputs).toEqual([
    {
      channel: 'B1',
      on: false,
      reason: expect.stringMatching(/^Overridden for another 9 min/),
      overriddenUntil: expect.any(String),
    },
  ]);
  expect(await set('B1=auto')).toMatchObject({
    code: 0,
    stdout: 'B1=auto\n',
    stderr: 'B1 is on: By its timer\n',
  });

  const put = (body) =>
    fetch(new URL('api/boards/hall/channels/B1', url), { method: 'PUT', body: JSON.stringify(body) }).then(
      (reply) => reply.json(),
    );
  expect(await put({ value: 0 })).toMatchObject({ code: 'not_settable' });
  expect(await put({ value: false, for: 600 })).toMatchObject({ value: 0 });
  expect(await put({ value: 'auto' })).toEqual({ channel: 'B1', value: 1, reason: 'By its timer' });
  await put({ value: 0, for: 0.5 });
  await expect.poll(() => chip.driven('B1')).toBe(1);
});
