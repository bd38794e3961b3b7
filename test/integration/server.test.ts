import { existsSync, mkdirSync, readFileSync, renameSync, symlinkSync } from 'node:fs';
import { get } from 'node:http';
import { expect } from 'vitest';
import { MAX_MESSAGE_BYTES } from '../../src/shared/api';
import { installedCopy } from '../support/installed-copy';
import { client, serve } from '../support/serving';
import { waitFor } from '../support/system';
import { test } from '../support/vitest-bench';

const statusOf = (url, path, headers = {}) =>
  new Promise((resolve) =>
    get({ host: url.hostname, port: url.port, path, headers }, (response) =>
      resolve(response.resume().statusCode),
    ),
  );

test('it listens on loopback only, and refuses a wrong token, Host or Origin', async ({ bench }) => {
  const { url } = await serve(bench);
  const port = Number(url.port).toString(16).toUpperCase().padStart(4, '0');
  const listening = ['tcp', 'tcp6']
    .filter((table) => existsSync(`/proc/net/${table}`))
    .flatMap(
      (table) =>
        readFileSync(`/proc/net/${table}`, 'utf8').match(new RegExp(`\\w+(?=:${port} \\w+:0000 0A)`, 'g')) ??
        [],
    );
  expect(listening).toEqual(['0100007F']);
  expect(url.pathname).toMatch(/^\/[\w-]{32}\/$/);
  expect((await serve(bench, ['serve', '--port', '0', '--data', 'other'])).url.pathname).not.toBe(
    url.pathname,
  );

  expect(await statusOf(url, url.pathname)).toBe(200);
  expect(await statusOf(url, url.pathname, { host: 'localhost:9000' })).toBe(200);
  expect(await statusOf(url, '/')).toBe(401);
  expect(await statusOf(url, `/${'a'.repeat(32)}/`)).toBe(401);
  expect(await statusOf(url, url.pathname, { host: `other.example:${url.port}` })).toBe(403);
  expect(await statusOf(url, url.pathname, { origin: 'http://other.example' })).toBe(403);
  expect(await statusOf(url, `${url.pathname}../main/cli.cjs`)).toBe(404);
  await expect(client(url, { path: '/socket', origin: url.origin })).rejects.toThrow('401');
  await expect(client(url, { origin: 'http://localhost:1' })).rejects.toThrow('403');
  await expect(client(url, {})).rejects.toThrow('403');
});

test('messages that are too large, malformed or against the contract are refused', async ({ bench }) => {
  const { url } = await serve(bench);
  for (const [bytes, code] of [
    [Buffer.alloc(MAX_MESSAGE_BYTES + 1), 1009],
    [Buffer.from('hello'), 1007],
  ]) {
    const { socket } = await client(url);
    socket.on('error', () => {}).send(bytes);
    expect(await new Promise((resolve) => socket.on('close', resolve))).toBe(code);
  }
  const { ask } = await client(url);
  const board = await ask('connect', { address: 'sim://GPIO18' });
  expect(await ask('constructor')).toBe('api.invalid');
  expect(await ask('set', { board, assignments: [{ channel: 'B0', value: '1' }] })).toBe('api.invalid');
  expect(await ask('set', { board, assignments: [{ channel: 'B5', value: 1 }] })).toBe('set.notAnOutput');
  expect(await ask('apply', { board, profile: { version: 1, firmware: 'INCR3' } })).toBe('profile.refused');
  expect(await ask('connect', { address: 'sim://GPIO18' })).toBe('board.alreadyConnected');
});

test('files are read and written only inside the data folder', async ({ bench }) => {
  const { ask } = await client((await serve(bench)).url);
  const board = await ask('connect', { address: 'sim://GPIO18' });
  const profile = { version: 1, firmware: 'GPIO18' };
  const outside = bench.write('outside.json', profile);
  mkdirSync(bench.path('data/profiles'), { recursive: true });
  symlinkSync(outside, bench.path('data/profiles/link.json'));
  for (const file of [
    outside,
    '../../outside.json',
    '../settings.json',
    '..\\settings.json',
    'link.json',
    'start.sh',
  ]) {
    expect([
      await ask('openProfile', { board, file }),
      await ask('saveProfile', { board, file, profile }),
    ]).toEqual(['file.outsideData', 'file.outsideData']);
  }
  expect(await ask('startRecording', { file: '../r.sqlite' })).toBe('file.outsideData');
  expect(await ask('openRecording', { file: bench.path('r.sqlite') })).toBe('file.outsideData');
  expect(await ask('exportCsv', { file: '../r.csv', form: 'german' })).toBe('file.outsideData');
  expect(await ask('saveFile', { kind: 'text', file: '../r.txt', bytes: new Uint8Array(1) })).toBe(
    'file.outsideData',
  );
  expect(await ask('readBackup', { board, name: '../../../outside.json' })).toBe('api.invalid');
  await ask('saveProfile', { board, file: 'Prüfstand.json', profile });
  expect(await ask('listFiles', { kind: 'profile' })).toEqual(['Prüfstand.json']);
});

test('polling, alarms and recording go on with no browser, and boards come back after a restart', async ({
  bench,
}) => {
  const temp = await bench.tcpBoard('TEMP12');
  const server = await serve(bench);
  const first = await client(server.url);
  const board = await first.ask('connect', { address: temp.address });
  const channels = { B0: { role: 'ds18b20', high: 90 }, B5: { role: 'alarm', follows: ['B0.high'] } };
  await first.ask('apply', {
    board,
    profile: { version: 1, firmware: 'TEMP12', onReconnect: 'restore', rate: 10, channels },
  });
  await first.ask('startRecording', { file: 'r.sqlite' });
  first.socket.close();

  temp.chip.channels[0].celsius = 99;
  await waitFor(() => temp.chip.channels[5].isOn);
  server.child.kill();
  expect(await server.exit).toBe(0);
  const stored = await bench.run('sqlite3', [
    bench.path('data/recordings/r.sqlite'),
    "SELECT max(B0), (SELECT text FROM events WHERE kind = 'alarm') FROM samples_1",
  ]);
  expect(stored.stdout).toBe('99|B0 KESSEL is HIGH.\n');

  temp.sim.reset();
  await serve(bench);
  await expect.poll(() => temp.chip.channels[5].isOn).toBe(true);
});

test.for([
  [{ DISPLAY: '', WAYLAND_DISPLAY: '' }, 'There is no display'],
  [{ DISPLAY: ':99', ELECTRON_OVERRIDE_DIST_PATH: 'nowhere' }, "Electron's binary cannot be had"],
])('with %j, upio says so and serves the app', async ([env, words], { bench }) => {
  const server = await serve(bench, ['--demo'], env);
  const { frames } = await client(server.url);
  await waitFor(() => frames.length > 0 && server.stderr.includes('\n'));
  expect([server.stderr.split('\n')[0], frames[0].event.boards.length]).toEqual([
    expect.stringContaining(words),
    4,
  ]);
});

test('a range that makes no sense gets the whole file', async ({ bench }) => {
  const { url } = await serve(bench);
  const page = await (await fetch(url)).text();
  for (const range of ['bytes=10-5', 'bytes=-5', 'bytes=5--1', 'lines']) {
    const response = await fetch(url, { headers: { range } });
    expect([response.status, await response.text()]).toEqual([200, page]);
  }
});

test('a page that is missing or unreadable fails its request and nothing else', async ({ bench }) => {
  const copy = installedCopy(bench, 'app');
  const [pages, away] = [`${copy}/out/renderer`, `${copy}/away`];
  // As when the process is out of descriptors: the file is found, and then cannot be read.
  const fault = bench.write(
    'fault.cjs',
    `const fs = require('node:fs');
     const { createReadStream } = fs;
     fs.createReadStream = (file, options) =>
       createReadStream(String(file).endsWith('licenses.md') ? file + '.gone' : file, options);`,
  );
  renameSync(pages, away);
  const server = bench.start(process.execPath, [
    '-r',
    fault,
    `${copy}/out/main/cli.cjs`,
    'serve',
    '--port',
    '0',
  ]);
  await waitFor(() => server.stdout.includes('\n'));
  const url = server.stdout.trim();
  for (let round = 0; round < 2; round++) {
    const refusal = await fetch(url);
    expect([refusal.status, await refusal.text()]).toEqual([500, expect.stringContaining('upio.log')]);
    renameSync(away, pages);
    await expect(fetch(`${url}licenses.md`)).rejects.toThrow();
    expect((await fetch(url)).status).toBe(200);
    renameSync(pages, away);
  }
  server.child.kill();
  expect(await server.exit).toBe(0);
  expect(readFileSync(bench.path('data/logs/upio.log'), 'utf8')).toMatch(
    /ENOENT.*renderer[^]*ENOENT.*licenses/,
  );
});
