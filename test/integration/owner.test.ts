import { once } from 'node:events';
import { cpSync, existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { expect } from 'vitest';
import { rememberBoards, serve } from '../support/serving';
import { waitFor } from '../support/system';
import { test } from '../support/vitest-bench';

const failure = (words, code = 1) => ({ code, stdout: '', stderr: expect.stringContaining(words) });
const statusOf = async (bench, ...args) => JSON.parse((await bench.upio('status', '--json', ...args)).stdout);
const contactOf = (bench) => JSON.parse(readFileSync(bench.path('data/owner/contact.json'), 'utf8'));

test('one of two racing servers wins, keeps the folder while suspended, and frees it by dying', async ({
  bench,
}) => {
  const racers = [0, 1].map(() => bench.startUpio(['serve', '--port', '0']));
  const loser = await Promise.race(racers.map((racer) => racer.exit.then(() => racer)));
  const winner = racers.find((racer) => racer !== loser);
  await waitFor(() => winner.stdout.includes('\n'));
  expect([await loser.exit, loser.stdout]).toEqual([1, '']);

  winner.child.kill('SIGSTOP');
  expect(await bench.upio('serve', '--port', '0')).toMatchObject(
    failure(`in use by "upio serve" (process ${winner.child.pid})`),
  );
  winner.child.kill('SIGKILL');
  await winner.exit;
  expect(await bench.upio('status')).toMatchObject(failure('Neither the app nor a server'));
  writeFileSync(bench.path('data/owner/lock'), 'what a damaged card left here'.repeat(50));
  const next = await serve(bench);
  expect((await statusOf(bench)).owner).toMatchObject({ kind: 'server', pid: next.child.pid });
});

test('the socket is private, needs the secret, and is not reached through a copy of the folder', async ({
  bench,
}) => {
  const server = await serve(bench);
  const contact = contactOf(bench);
  const modes = [bench.path('data/owner'), bench.path('data/owner/contact.json'), contact.socket].map(
    (path) => statSync(path).mode & 0o777,
  );
  expect(modes).toEqual([0o700, 0o600, 0o600]);
  let heard = '';
  const socket = connect(contact.socket).on('data', (bytes) => (heard += bytes));
  socket.write('"wrong"\n{"method":"status","input":{}}\n');
  await once(socket, 'close');
  expect(heard).toBe('');

  // Also too long for the path of a socket.
  const copy = 'copy'.repeat(30);
  cpSync(bench.path('data/owner/contact.json'), bench.path(copy, 'owner/contact.json'));
  const other = await serve(bench, ['serve', '--port', '0', '--data', copy]);
  expect((await statusOf(bench, '--data', copy)).owner.pid).toBe(other.child.pid);
  const status = await statusOf(bench);
  expect(status.owner.pid).toBe(server.child.pid);
  expect(JSON.stringify(status)).not.toContain(contact.secret);
  other.child.kill();
  expect(await other.exit).toBe(0);
});

test('connect gives a board an id and a profile that last, and status shows its alarm', async ({ bench }) => {
  const [temp, gpio] = [await bench.tcpBoard('TEMP12'), await bench.tcpBoard('GPIO18')];
  temp.chip.channels[0].celsius = 99;
  const profile = (high) =>
    bench.write('p.json', { version: 1, firmware: 'TEMP12', name: 'Kessel', channels: { B0: { high } } });
  const server = await serve(bench);
  expect(await bench.upio('connect', temp.address, '--id', 'a/b')).toMatchObject(failure('A-Z', 2));
  expect(await bench.upio('connect', temp.address, '--id', 'first', '--profile', profile(90))).toMatchObject({
    code: 0,
    stdout: 'first\n',
  });
  expect(await bench.upio('connect', gpio.address, '--id', 'First')).toMatchObject(
    failure('already belongs'),
  );
  expect((await bench.upio('connect', temp.address, '--id', 'boiler', '--profile', profile(80))).code).toBe(
    0,
  );
  server.child.kill('SIGKILL');
  await server.exit;

  await serve(bench);
  const alarms = [{ channel: 'B0', side: 'high', limit: 80 }];
  await expect
    .poll(async () => (await statusOf(bench)).boards, { timeout: 20_000 })
    .toMatchObject([{ id: 'boiler', name: 'Kessel', state: 'live', alarms }]);
  expect((await bench.upio('status')).stdout).toMatch(
    /boiler +TEMP12 .* Live .*Kessel\n +Alarm since .*HIGH/,
  );
  expect((await bench.upio('detect', 'boiler')).stdout).toBe('TEMP12\n');
  expect((await bench.upio('set', 'Boiler', 'B4=1')).code).toBe(0);
  expect(temp.chip.channels[4].isOn).toBe(true);
  expect((await bench.upio('read', 'boiler', '--count', '1', '--format', 'jsonl')).stdout).toContain(
    '"B4":1',
  );
  expect((await bench.upio('disconnect', 'boiler')).code).toBe(0);
  expect(await bench.upio('disconnect', temp.address)).toMatchObject(failure('not among the boards'));
  expect((await bench.upio('connect', gpio.address, '--id', 'boiler')).stdout).toBe('boiler\n');
});

test('a server on a folder that cannot be locked says so, and still holds its boards', async ({ bench }) => {
  const board = await bench.tcpBoard('TEMP12');
  rememberBoards(bench, [{ address: board.address, profile: { version: 1, firmware: 'TEMP12' } }]);
  bench.write('data/owner', 'in the way');
  const server = await serve(bench);
  await waitFor(() => board.requests.length > 0);
  expect(server.stderr).toContain('could not be locked');
});

test('a command that finds no owner stores nothing', async ({ bench }) => {
  const { address } = await bench.tcpBoard('GPIO18');
  expect((await bench.upio('set', address, 'D2=1')).code).toBe(0);
  expect((await bench.upio('read', address, '--count', '1')).code).toBe(0);
  expect(existsSync(bench.path('data'))).toBe(false);
});
