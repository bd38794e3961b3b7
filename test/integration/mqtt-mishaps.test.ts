import { cpSync, readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { slowLine, startBroker } from '../support/broker';
import { client, rememberBoards, serve } from '../support/serving';
import { test } from '../support/vitest-bench';

const PROFILE = {
  version: 1,
  firmware: 'GPIO18',
  rate: 10,
  onReconnect: 'restore',
  remote: ['B0'],
  channels: { B0: { mode: 'output' }, D2: { alarmWhen: 'high' } },
};
const [STATE, ALARM, AVAILABILITY] = ['state', 'alarm', 'availability'].map((leaf) => `upio/cellar/${leaf}`);
const serving = (url, ...more) => ['serve', '--port', '0', '--mqtt', url, ...more];
const viewOf = ({ frames }) => frames.findLast(({ event }) => event?.app)?.event.app.services.mqtt;
const configsOf = (seen) => Object.entries(seen.held()).filter(([topic]) => topic.endsWith('/config'));
const hostsOf = (seen) => Object.keys(seen.held()).filter((topic) => topic.startsWith('upio/hosts/'));

async function cellar(bench, volts = 0) {
  const board = await bench.tcpBoard('GPIO18');
  board.chip.terminals.volts = { D2: volts };
  rememberBoards(bench, [{ id: 'cellar', address: board.address, profile: PROFILE }]);
  return board;
}

async function stop(server) {
  server.child.kill();
  await server.exit;
}

const NEEDED_ACL = readFileSync('docs/mqtt.md', 'utf8').match(/^topic .*/gm);

test.for([
  ['publishing', ['topic read #'], 'upio/cellar/'],
  ['commands', ['topic readwrite #', 'topic deny upio/+/+/set'], '/set'],
])(
  'an access list that denies %s is reported, until it is the manual’s',
  async ([, acl, topic], { bench }) => {
    const [broker] = await Promise.all([startBroker(bench, { acl }), cellar(bench)]);
    const server = await serve(bench, serving(broker.url));
    const window = await client(server.url);
    await expect.poll(() => server.stderr).toContain('access list');
    await expect.poll(() => viewOf(window).summary.params.topics).toContain(topic);
    expect(viewOf(window).state).toBe('failed');
    broker.changeAcl(NEEDED_ACL);
    await expect.poll(() => viewOf(window).state).toBe('connected');
    const seen = broker.subscribe();
    await expect.poll(() => seen.held()[AVAILABILITY]).toBe('online');
    await expect.poll(() => configsOf(seen).length).toBe(18 + 6 + 2);
  },
);

test('denied discovery is reported, until it is turned off', async ({ bench }) => {
  const [broker] = await Promise.all([
    startBroker(bench, { acl: ['topic readwrite upio/#'] }),
    cellar(bench),
  ]);
  const server = await serve(bench, serving(broker.url));
  const window = await client(server.url);
  await expect.poll(() => server.stderr).toContain('does not pass messages on (homeassistant/');
  await expect.poll(() => viewOf(window).state).toBe('failed');
  await window.ask('setService', { service: 'mqtt', changes: { discovery: false } });
  await expect.poll(() => viewOf(window).state).toBe('connected');
  await expect.poll(() => window.frames.findLast(({ event }) => event?.app).event.app.notices).toEqual([]);
});

test('a second computer that remembers the board leaves its topics alone', async ({ bench }) => {
  const [broker] = await Promise.all([startBroker(bench), cellar(bench)]);
  cpSync(bench.path('data'), bench.path('first'), { recursive: true });
  rememberBoards(bench, [{ id: 'cellar', address: bench.path('unplugged'), profile: PROFILE }]);
  const seen = broker.subscribe();
  const first = await serve(bench, serving(broker.url, '--data', bench.path('first')));
  await expect.poll(() => seen.held()[AVAILABILITY]).toBe('online');
  const told = () => [seen.all(AVAILABILITY), seen.all(ALARM), configsOf(seen)];
  const before = told();

  const second = await serve(bench, serving(broker.url));
  await expect.poll(() => hostsOf(seen)).toHaveLength(2);
  await (await client(second.url)).ask('remove', { board: 'b1' });
  await stop(second);
  await expect.poll(() => hostsOf(seen).map((topic) => seen.held()[topic])).toContain('offline');
  expect(told()).toEqual(before);

  // As an earlier release would.
  await broker.publish(AVAILABILITY, 'offline', '-r');
  await expect.poll(() => seen.all(AVAILABILITY).slice(-2)).toEqual(['offline', 'online']);

  expect(first.stderr).not.toContain('Another computer');
  await broker.publish('upio/cellar/host', 'third', '-r');
  await expect.poll(() => first.stderr).toContain('Another computer also publishes');
});

test('a board that is absent at the start is announced as it was last seen, or cleared', async ({
  bench,
}) => {
  const [broker, board] = await Promise.all([startBroker(bench), bench.tcpBoard('TEMP12')]);
  const profile = { version: 1, firmware: 'TEMP12', rate: 10 };
  const remember = (address) => rememberBoards(bench, [{ id: 'cellar', address, profile }]);
  remember(board.address);
  let seen = broker.subscribe();
  const first = await serve(bench, serving(broker.url));
  await expect.poll(() => seen.held()[AVAILABILITY]).toBe('online');
  await stop(first);
  await expect.poll(() => seen.held()[AVAILABILITY]).toBe('offline');
  const configs = Object.fromEntries(configsOf(seen));
  expect(JSON.stringify(configs)).toContain('°C');

  seen.stop();
  await broker.kill();
  await broker.start();
  seen = broker.subscribe();
  remember(bench.path('unplugged'));
  const window = await client((await serve(bench, serving(broker.url))).url);
  await expect.poll(() => Object.fromEntries(configsOf(seen))).toEqual(configs);
  await window.ask('setService', { service: 'mqtt', changes: { discovery: false } });
  await expect.poll(() => configsOf(seen)).toEqual([]);
});

test('the state follows a command at once, whatever the interval', async ({ bench }) => {
  const broker = await startBroker(bench);
  const commands = [
    ['GPIO18', { B0: { mode: 'output' } }, 'B0', 'ON', 1],
    ['PWMIO18', { B0: { mode: 'pulse-100ms' } }, 'B0', '0.30000000000000004s', 0.3],
    ['INCR3', { D2: { mode: 'output' } }, 'D2', 'ON', 1],
  ];
  const boards = commands.map(([firmware, channels, channel]) => ({
    id: firmware,
    address: `sim://${firmware}`,
    profile: { version: 1, firmware, rate: 1, onReconnect: 'restore', channels, remote: [channel] },
  }));
  rememberBoards(bench, boards);
  const seen = broker.subscribe();
  await serve(bench, serving(broker.url, '--mqtt-interval', '3600'));
  for (const [id, , channel, payload, value] of commands) {
    await expect.poll(() => seen.held()[`upio/${id}/availability`]).toBe('online');
    await broker.publish(`upio/${id}/${channel}/set`, payload);
    await expect.poll(() => seen.json(`upio/${id}/state`)[channel]).toBe(value);
  }
});

test('a round trip of 2.2 s blocks commands, but neither states nor alarms', async ({ bench }) => {
  const [broker, board] = await Promise.all([startBroker(bench), cellar(bench)]);
  const seen = broker.subscribe();
  const server = await serve(bench, serving(await slowLine(bench, broker, 2200)));
  const window = await client(server.url);
  await expect.poll(() => seen.held()[AVAILABILITY]).toBe('online');
  await expect.poll(() => viewOf(window).state).toBe('stalled');
  await broker.publish('upio/cellar/B0/set', 'ON');
  await expect.poll(() => server.stderr).toContain('may be late');
  board.chip.terminals.volts = { D2: 5 };
  await expect.poll(() => seen.json(ALARM).active).toBe(true);
  await expect.poll(() => seen.json(STATE)).toMatchObject({ B0: 0, D2: 1 });
  expect(server.stderr).not.toContain('access list');
});

test('alarm texts follow the language, and an end tells its reason', async ({ bench }) => {
  const [broker, board] = await Promise.all([startBroker(bench), cellar(bench, 5)]);
  const seen = broker.subscribe();
  const window = await client((await serve(bench, serving(broker.url), { UPIO_LANG: 'de' })).url);
  const alarmName = () => seen.json('homeassistant/binary_sensor/upio_cellar/D2_alarm/config').name;
  await expect.poll(() => [seen.json(ALARM).message, alarmName()]).toEqual(['D2 ist EIN.', 'D2 Alarm']);
  const { preferences } = window.frames[0].event.app;
  await window.ask('setPreferences', { ...preferences, language: 'en' });
  await expect.poll(() => [seen.json(ALARM).message, alarmName()]).toEqual(['D2 is ON.', 'D2 alarm']);

  board.chip.terminals.volts = { D2: 0 };
  await expect
    .poll(() => seen.json(ALARM))
    .toMatchObject({ active: false, watched: true, ended: [{ channel: 'D2', reason: 'back' }] });
  board.chip.terminals.volts = { D2: 5 };
  await expect.poll(() => seen.json(ALARM).active).toBe(true);
  const from = seen.all(ALARM).length;
  await window.ask('disconnect', { board: 'b1' });
  await expect.poll(() => seen.held()[AVAILABILITY]).toBe('offline');
  expect(seen.all(ALARM).slice(from).map(JSON.parse)).toMatchObject([
    { active: false, watched: false, ended: [{ channel: 'D2', reason: 'unwatched' }] },
  ]);
});
