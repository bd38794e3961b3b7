import { once } from 'node:events';
import { readFileSync, statSync } from 'node:fs';
import { createServer, get } from 'node:http';
import { Server } from 'node:net';
import { hostname } from 'node:os';
import { expect, onTestFinished, vi } from 'vitest';
import { admit } from '../../src/main/server/admission';
import { knownNames } from '../../src/main/server/addresses';
import { openStudio } from '../../src/main/startup/open-studio';
import { dataFolderHost } from '../../src/main/studio/data-folder';
import { REQUESTS } from '../../src/shared/api';
import { makeCertificate } from '../support/certificate';
import { client, rememberBoards, serve } from '../support/serving';
import { waitFor } from '../support/system';
import { test } from '../support/vitest-bench';

vi.mock('sirv', () => ({ default: () => (_, response) => response.end() }));
vi.mock('../../src/main/installation', async (original) => ({ ...(await original()), builtFile: () => '' }));

const SERVE = ['serve', '--port', '0'];
const network = { service: 'network' };
const statusOf = (url, headers = {}) =>
  new Promise((resolve) =>
    get(url, { headers, agent: false }, (response) => resolve(response.resume().statusCode)).on(
      'error',
      ({ code }) => resolve(code),
    ),
  );

async function listenOnLoopback(bench, port) {
  const server = createServer((_, response) => response.writeHead(204).end());
  bench.onDispose(() => server.close());
  await once(server.listen(port, '127.0.0.1'), 'listening');
  return `http://127.0.0.1:${server.address().port}`;
}

async function viewLinkOf(server) {
  await waitFor(() => /View only: \S+\n/.test(server.stderr));
  return new URL(/View only: (\S+)/.exec(server.stderr)[1]);
}

test('--host listens there only, warns, and answers to its own names', async ({ bench }) => {
  // It could not have this port if it listened on 127.0.0.1 too.
  const { port } = new URL(await listenOnLoopback(bench, 0));
  const place = ['--port', port, '--host', '127.0.0.2', '--allow-host', 'Keller.example'];
  const server = await serve(bench, ['serve', ...place]);
  const url = `http://127.0.0.2:${server.url.port}${server.url.pathname}`;
  await waitFor(() => server.stderr.includes('without TLS'));
  expect(server.stdout).toBe(`${url.replace('127.0.0.2', 'keller.example')}\n`);
  expect(await statusOf(url)).toBe(200);
  for (const host of ['keller.example', `${hostname().split('.')[0]}.local:1`])
    expect(await statusOf(url, { host })).toBe(200);
  for (const host of ['other.example', 'other.local', '127.0.0.2.other.example', '127.0.0.3'])
    expect(await statusOf(url, { host })).toBe(403);
  expect(await statusOf(url, { origin: 'http://other.example' })).toBe(403);
});

test('on a wildcard address, the Host must be the address that the request came in on', () => {
  const rules = { tokens: { full: 'a', viewOnly: 'b' }, names: knownNames({ host: '::', names: '' }) };
  const verdict = (host, localAddress) =>
    admit({ headers: { host }, socket: { localAddress }, url: '/b/' }, rules, false);
  expect(verdict('127.0.0.2:8018', '::ffff:127.0.0.2')).toBe('viewOnly');
  expect(verdict('[::1]:8018', '::1')).toBe('viewOnly');
  expect(verdict('other.example', '127.0.0.2')).toBe(403);
});

test('the view-only link can look, change nothing, and learn no secret', async ({ bench }) => {
  const { cert, key } = await makeCertificate(bench);
  const tls = ['--host', '127.0.0.2', '--cert', cert, '--key', key];
  const webhook = `${await listenOnLoopback(bench, 0)}/hush`;
  const server = await serve(bench, [...SERVE, ...tls, '--webhook', webhook]);
  const open = (url) => client(url, { origin: url.origin, ca: readFileSync(cert) });
  const [owner, guest] = [await open(server.url), await open(await viewLinkOf(server))];
  const board = await owner.ask('connect', { address: 'sim://GPIO18' });
  const allowed = [];
  for (const method of Object.keys(REQUESTS))
    if ((await guest.ask(method, { board })) !== 'viewOnly.refused') allowed.push(method);
  expect(allowed.filter((method) => !/^(read|list|open|ping|find|describe|showBoards)/.test(method))).toEqual(
    [],
  );
  expect(allowed).not.toContain('readSecrets');
  expect(await guest.ask('readAlarms')).toEqual([]);
  await waitFor(() => guest.frames.some(({ event }) => event?.type === 'samples'));
  expect([owner, guest].map(({ frames }) => frames[0].event.app.isViewOnly)).toEqual([false, true]);
  const seen = JSON.stringify(guest.frames) + (await owner.ask('describeDiagnostics'));
  for (const secret of [server.url.pathname.slice(1, -1), 'hush']) expect(seen).not.toContain(secret);
  expect([server.url.protocol, server.stderr.includes('without TLS')]).toEqual(['https:', false]);
});

test('--keep-token keeps both links, until new ones are made', async ({ bench }) => {
  const first = await serve(bench, [...SERVE, '--keep-token']);
  const { pathname } = await viewLinkOf(first);
  first.child.kill();
  await first.exit;
  const second = await serve(bench, [...SERVE, '--keep-token']);
  const viewLink = await viewLinkOf(second);
  expect([second.url.pathname, viewLink.pathname]).toEqual([first.url.pathname, pathname]);
  expect(statSync(bench.path('data/tokens.json')).mode & 0o77).toBe(0);

  const [owner, guest] = [await client(second.url), await client(viewLink)];
  await Promise.all([once(guest.socket, 'close'), owner.ask('renewSecrets', network)]);
  const links = await owner.ask('readSecrets', network);
  expect(await Promise.all([second.url, viewLink, links.full].map((url) => statusOf(url)))).toEqual([
    401, 401, 200,
  ]);
  expect(links.full).toContain(JSON.parse(readFileSync(bench.path('data/tokens.json'), 'utf8')).full);
});

test('a change that fails leaves the server where it was, and one that works keeps its page', async ({
  bench,
}) => {
  const [{ cert, key }, other] = [await makeCertificate(bench), await makeCertificate(bench, 'other')];
  const { url } = await serve(bench);
  const { ask } = await client(url);
  for (const [changes, reason] of [
    [{ host: 'http://pi' }, 'network.badHost'],
    [{ cert }, 'network.needsBoth'],
    [{ cert, key: bench.path('none') }, 'file.missing'],
    [{ cert: key, key }, 'network.badCert'],
    [{ cert, key: cert }, 'network.badKey'],
    [{ cert, key: other.key }, 'network.mismatch'],
    [{ port: (await bench.tcpBoard('GPIO18')).port }, 'cli.cannotListen'],
  ])
    expect([await ask('setService', { ...network, changes }), await statusOf(url)]).toEqual([reason, 200]);
  await ask('setService', { ...network, changes: { host: '127.0.0.2' } });
  const { full } = await ask('readSecrets', network);
  expect(full).toBe(url.href.replace('127.0.0.1', '127.0.0.2'));
  await listenOnLoopback(bench, url.port);
  expect([await statusOf(full), await statusOf(url)]).toEqual([200, 204]);
});

test('a bad flag stops the start, and a bad stored setting leaves loopback', async ({ bench }) => {
  expect(await bench.upio(...SERVE, '--cert', 'a.pem')).toMatchObject({ code: 2, stdout: '' });
  expect(await bench.upio(...SERVE, '--cert', 'a.pem', '--key', 'b.pem')).toMatchObject({
    code: 1,
    stdout: '',
    stderr: expect.stringContaining('a.pem'),
  });
  rememberBoards(bench, [], {
    services: { network: { isOn: true, host: '127.0.0.2', cert: 'a', key: 'b' } },
  });
  const server = await serve(bench);
  await waitFor(() => server.stderr.includes('cannot be used'));
  expect([server.url.hostname, await statusOf(server.url)]).toEqual(['127.0.0.1', 200]);
});

test('an address that comes after the start is taken then', async ({ bench }) => {
  let isThere = false;
  const { listen } = Server.prototype;
  const spy = vi.spyOn(Server.prototype, 'listen').mockImplementation(function (...args) {
    if (isThere || args[1] !== '127.0.0.2') return listen.apply(this, args);
    process.nextTick(() => this.emit('error', Object.assign(new Error(), { code: 'EADDRNOTAVAIL' })));
    return this;
  });
  onTestFinished(() => spy.mockRestore());
  const folder = bench.path('data');
  const flags = { host: '127.0.0.2', port: '0' };
  const studio = await openStudio({ folder, host: dataFolderHost(folder), flags, demo: false });
  bench.onDispose(() => studio.close());
  const { full } = studio.services.secretsOf('network');
  expect(studio.services.summaries.network.key).toBe('network.waiting');
  expect(await statusOf(full.replace('127.0.0.2', '127.0.0.1'))).toBe(200);
  isThere = true;
  await waitFor(async () => (await statusOf(full)) === 200);
  expect(studio.services.summaries.network.key).toBe('network.on');
});
