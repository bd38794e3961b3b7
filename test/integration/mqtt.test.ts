import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { startBroker } from '../support/broker';
import { client, rememberBoards, serve } from '../support/serving';
import { Workbench, waitFor } from '../support/system';

let bench;
beforeEach(() => void (bench = new Workbench()));
afterEach(() => bench.dispose());

const PROFILE = {
  version: 1,
  firmware: 'GPIO18',
  rate: 20,
  onReconnect: 'restore',
  remote: ['B0', 'B1'],
  channels: {
    B0: { mode: 'output' },
    B1: { mode: 'output', activeLow: true },
    B2: { mode: 'output' },
    B3: { mode: 'output', follows: ['D2.high'] },
    D2: { alarmWhen: 'high', name: 'Leak' },
  },
};
const STATE = 'upio/cellar/state';
const serving = (broker, ...more) => [
  'serve',
  '--port',
  '0',
  '--mqtt',
  broker.url,
  '--mqtt-interval',
  '0.1',
  ...more,
];
const hostState = (seen) =>
  Object.entries(seen.held()).find(([topic]) => topic.startsWith('upio/hosts/'))?.[1];
const viewOf = ({ frames }) => frames.findLast(({ event }) => event?.app)?.event.app.services.mqtt;
const configsOf = (seen) => Object.keys(seen.held()).filter((topic) => topic.endsWith('/config'));

async function cellar() {
  const [broker, board] = await Promise.all([startBroker(bench), bench.tcpBoard('GPIO18')]);
  board.chip.terminals.volts = { D2: 0 };
  rememberBoards(bench, [{ id: 'cellar', address: board.address, profile: PROFILE }]);
  return { broker, board };
}

test('mosquitto’s clients read state and switch what is allowed, and nothing else ever runs', async () => {
  const { broker } = await cellar();
  await broker.publish('upio/cellar/B0/set', 'ON', '-r');
  const seen = broker.subscribe();
  const server = await serve(bench, serving(broker));
  await expect.poll(() => seen.json(STATE)).toMatchObject({ B0: 0, B1: 1, ADC0: expect.any(Number) });
  expect(Object.keys(seen.json(STATE))).toHaveLength(1 + 18 + 6);
  await expect.poll(() => server.stderr).toContain('retained');
  const refused = [
    ['B0', '', 'is empty'],
    ['B0', 'maybe', 'not a number'],
    ['B0', '2', 'B0'],
    ['B0', 'PRESS', 'cannot be fired'],
    ['B0', '1'.repeat(5000), 'longer than 40'],
    ['B2', 'ON', '"remote" list'],
    ['B3', 'ON', '"remote" list'],
  ];
  for (const [channel, payload, cause] of refused) {
    const from = server.stderr.length;
    await broker.publish(`upio/cellar/${channel}/set`, payload);
    await expect.poll(() => server.stderr.slice(from)).toContain(cause);
  }
  await broker.publish('upio/cellar/B1/set', 'ON');
  await expect.poll(() => seen.json(STATE).B1).toBe(0);
  expect(seen.all(STATE).join()).not.toMatch(/"B[023]":1/);
  await broker.publish('upio/cellar/B0/set', '1');
  await expect.poll(() => seen.json(STATE).B0).toBe(1);
  expect(readFileSync(bench.path('data/logs/upio.log'), 'utf8')).toContain(
    '"maybe" on upio/cellar/B0/set was refused',
  );

  expect(hostState(seen)).toBe('online');
  server.child.kill('SIGKILL');
  await expect.poll(() => hostState(seen)).toBe('offline');
});

test('a frozen or dead broker stops neither polls nor alarm outputs, and gets no backlog', async () => {
  const { broker, board } = await cellar();
  let seen = broker.subscribe();
  const server = await serve(bench, serving(broker));
  const window = await client(server.url);
  await expect.poll(() => seen.held()['upio/cellar/availability']).toBe('online');
  const configs = configsOf(seen);
  const send = await broker.publisher('upio/cellar/B0/set');

  broker.signal('SIGSTOP');
  send('ON');
  await expect.poll(() => viewOf(window).state).toBe('stalled');
  const stalledAt = Date.now();
  board.chip.terminals.volts = { D2: 5 };
  await expect.poll(() => board.chip.driven('B3')).toBeGreaterThan(0);
  await sleep(500);
  const thawedAt = Date.now();
  broker.signal('SIGCONT');
  await expect.poll(() => server.stderr).toContain('may be late');
  await expect
    .poll(() => seen.json('upio/cellar/alarm'))
    .toMatchObject({ active: true, alarms: [{ channel: 'D2', side: 'high' }] });
  await expect.poll(() => seen.json(STATE)).toMatchObject({ B0: 0, B3: 1 });
  const times = seen.all(STATE).map((state) => Date.parse(JSON.parse(state).time));
  expect(times.filter((time) => time > stalledAt && time < thawedAt)).toEqual([]);

  seen.stop();
  await broker.kill();
  await expect.poll(() => viewOf(window).state).toBe('failed');
  board.chip.terminals.volts = { D2: 0 };
  await expect.poll(() => board.chip.driven('B3')).toBe(0);
  await broker.start();
  seen = broker.subscribe();
  await expect.poll(() => hostState(seen)).toBe('online');
  await expect.poll(() => configsOf(seen).sort()).toEqual(configs.sort());
  await expect.poll(() => seen.json(STATE)).toMatchObject({ B0: 0, B3: 0 });
  expect(seen.json('upio/cellar/alarm').active).toBe(false);

  await broker.publish('homeassistant/status', 'online');
  await expect.poll(() => seen.all(configs[0]).length).toBeGreaterThan(1);
});

test('entities that go away are removed, also across a restart', async () => {
  const { broker, board } = await cellar();
  const seen = broker.subscribe();
  const B0 = (platform) => `homeassistant/${platform}/upio_cellar/B0/config`;
  const first = await serve(bench, serving(broker));
  await expect.poll(() => configsOf(seen)).toContain(B0('switch'));
  first.child.kill();
  await first.exit;
  await expect.poll(() => hostState(seen)).toBe('offline');
  expect(seen.held()['upio/cellar/availability']).toBe('offline');
  expect(seen.json(STATE).B0).toBeNull();

  const demo = await serve(bench, serving(broker, '--demo'));
  await expect.poll(() => configsOf(seen).join()).toContain('temp12-demo');
  demo.child.kill();
  await demo.exit;
  await expect.poll(() => Object.keys(seen.held()).join()).not.toContain('demo');
  expect(configsOf(seen)).toContain(B0('switch'));

  rememberBoards(bench, [{ id: 'cellar', address: board.address, profile: { ...PROFILE, remote: [] } }]);
  const second = await serve(bench, serving(broker));
  await expect.poll(() => configsOf(seen)).toContain(B0('binary_sensor'));
  expect(configsOf(seen)).not.toContain(B0('switch'));
  expect(await bench.upio('connect', board.address, '--id', 'attic')).toMatchObject({ code: 0 });
  await expect.poll(() => seen.held()['upio/attic/availability']).toBe('online');
  await expect.poll(() => Object.keys(seen.held()).join()).not.toContain('cellar');
  await (await client(second.url)).ask('remove', { board: 'b1' });
  await expect.poll(() => Object.keys(seen.held()).join()).not.toContain('attic');
});

test('the password reaches only its own broker, over TLS that is verified, and is shown nowhere', async () => {
  const secret = 'hunter/2:ö';
  const login = ['pi', secret];
  const [broker, other] = await Promise.all([
    startBroker(bench, { login, tls: true }),
    startBroker(bench, { login }),
  ]);
  const wrong = await bench.upio('serve', '--mqtt', `mqtt://pi:${secret}@127.0.0.1`);
  expect(wrong).toMatchObject({ code: 2, stderr: expect.stringContaining('must not hold a password') });

  const server = await serve(bench, serving(broker), { UPIO_MQTT_PASSWORD: secret });
  const window = await client(server.url);
  const change = (changes) => window.ask('setService', { service: 'mqtt', changes });
  const cause = () => viewOf(window)?.summary.params?.cause?.key;
  await expect.poll(cause).toBe('mqtt.untrusted');
  expect(await change({ ca: 'nonsense' })).toBe('mqtt.badCa');
  await change({ ca: readFileSync(broker.ca, 'utf8') });
  await expect
    .poll(() => viewOf(window))
    .toMatchObject({ state: 'connected', passwordSource: 'environment' });

  await change({ url: other.url });
  await expect.poll(cause).toBe('mqtt.loginRefused');
  await change({ password: secret, passwordFor: other.url });
  await expect.poll(() => viewOf(window)).toMatchObject({ state: 'connected', passwordSource: 'stored' });
  expect(await change({ url: `mqtt://pi:${secret}@127.0.0.1` })).toBe('mqtt.passwordInUrl');
  const third = await startBroker(bench, { login });
  await change({ url: third.url });
  await expect.poll(cause).toBe('mqtt.loginRefused');

  await window.ask('describeDiagnostics');
  server.child.kill();
  await server.exit;
  const files = ['logs/upio.log', 'settings.json'].map((name) =>
    readFileSync(bench.path('data', name), 'utf8'),
  );
  expect(JSON.stringify([wrong, server.stdout, server.stderr, window.frames, files])).not.toContain('hunter');
});

const RENDER = `
import json, sys, jinja2
jinja = jinja2.Environment(undefined=jinja2.StrictUndefined)
print(json.dumps([jinja.from_string(text).render(**values) for text, values in json.load(open(sys.argv[1]))]))`;

async function render(jobs) {
  const { stdout, stderr } = await bench.run('/usr/bin/python3', [
    '-c',
    RENDER,
    bench.write('jobs.json', jobs),
  ]);
  expect(stderr).toBe('');
  return JSON.parse(stdout);
}

const KEYS =
  `name unique_id device origin availability availability_mode state_topic value_template device_class
  state_class unit_of_measurement suggested_display_precision json_attributes_topic command_topic command_template
  min max step mode`.split(/\s+/);

test('discovery of all four firmwares keeps Home Assistant’s rules, and its templates and commands work', async () => {
  const broker = await startBroker(bench);
  const channels = { B0: { mode: 'pwm' }, B1: { mode: 'pulse-1s', value: 5 }, D2: { mode: 'servo' } };
  const profiles = {
    gpio: { ...PROFILE, name: 'Küche\t"1"' },
    pwm: { firmware: 'PWMIO18', onReconnect: 'restore', channels, remote: ['B0', 'B1', 'D2'] },
    temp: { firmware: 'TEMP12', channels: { B0: { high: -50 } } },
    incr: {
      firmware: 'INCR3',
      rate: 10,
      counters: { 1: { unit: 'mm', travelPerPulse: 0.0005 } },
      remote: ['DIST1'],
    },
  };
  rememberBoards(
    bench,
    Object.entries(profiles).map(([id, profile]) => ({
      id,
      address: `sim://${profile.firmware}`,
      profile: { version: 1, ...profile },
    })),
  );
  const seen = broker.subscribe();
  const server = await serve(bench, serving(broker));
  await waitFor(() =>
    Object.keys(profiles).every((id) => seen.held()[`upio/${id}/availability`] === 'online'),
  );
  await waitFor(() => seen.json('upio/temp/alarm').active && configsOf(seen).join().includes('B1_fire'));
  const held = seen.held();
  const configs = configsOf(seen).map((topic) => [topic, JSON.parse(held[topic])]);
  const byId = Object.fromEntries(
    configs.map(([, config]) => [config.unique_id.slice('upio_'.length), config]),
  );
  expect(Object.keys(byId)).toHaveLength(configs.length);
  for (const [topic, config] of configs) {
    expect(topic).toMatch(
      /^homeassistant\/(sensor|binary_sensor|switch|number|button)\/[\w-]+\/[\w-]+\/config$/,
    );
    expect(KEYS).toEqual(expect.arrayContaining(Object.keys(config)));
    expect(config).toMatchObject({ availability_mode: 'all', device: { name: expect.any(String) } });
    for (const { topic: source } of config.availability) expect(held[source]).toBe('online');
  }
  expect(
    configs.flatMap(([, config]) => (config.command_topic ? config.unique_id.slice(5) : [])).sort(),
  ).toEqual('gpio_B0 gpio_B1 incr_DIST1_set pwm_B0_set pwm_B1_fire pwm_B1_set pwm_D2_set'.split(' '));
  expect(byId.temp_B0).toMatchObject({ device_class: 'temperature', unit_of_measurement: '°C' });
  const difference = Object.values(byId).find(({ name }) => name.includes('−'));
  for (const config of [difference, byId.incr_RPM1]) expect(config).not.toHaveProperty('device_class');
  expect(byId.incr_TRAVEL1).toMatchObject({ device_class: 'distance', state_class: 'total' });
  expect(byId.incr_DIST1_set.step).toBe(0.001);
  expect(byId.pwm_D2_set).toMatchObject({ min: 1, max: 2 });

  const stateful = configs.filter(([, config]) => config.state_topic);
  const jobsWith = (edit) =>
    stateful.map(([, config]) => [
      config.value_template,
      { value_json: edit(JSON.parse(held[config.state_topic])) },
    ]);
  const texts = await render(jobsWith((state) => state));
  stateful.forEach(([topic], index) =>
    expect(texts[index], topic).toMatch(
      /\/(sensor|number)\//.test(topic) ? /^(None|-?\d[\d.e-]*)$/ : /^(ON|OFF|None)$/,
    ),
  );
  const textOf = (id) => texts[stateful.findIndex(([, config]) => config === byId[id])];
  expect(['gpio_B0', 'gpio_B1', 'temp_B0_alarm', 'temp_alarm', 'incr_alarm'].map(textOf)).toEqual([
    'OFF',
    'OFF',
    'ON',
    'ON',
    'OFF',
  ]);
  const unknown = await render(
    jobsWith((state) =>
      'time' in state
        ? Object.fromEntries(Object.keys(state).map((key) => [key, null]))
        : { ...state, active: false, watched: false, alarms: [] },
    ),
  );
  expect(new Set(unknown)).toEqual(new Set(['None']));

  const numbers = [
    [byId.pwm_B0_set, 40],
    [byId.pwm_D2_set, 1.2],
  ];
  const commands = await render(numbers.map(([config, value]) => [config.command_template, { value }]));
  for (const [index, [config]] of numbers.entries())
    await broker.publish(config.command_topic, commands[index]);
  await expect.poll(() => seen.json('upio/pwm/state')).toMatchObject({ B0: 40, D2: 1.2 });
  await broker.publish(byId.pwm_B1_fire.command_topic, 'PRESS');
  await expect
    .poll(() => readFileSync(bench.path('data/logs/upio.log'), 'utf8'))
    .toContain('"PRESS" on upio/pwm/B1/set was carried out');
  expect(server.stderr).not.toContain('refused');
});
