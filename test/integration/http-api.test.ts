import { once } from 'node:events';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { Validator } from '@seriousme/openapi-schema-validator';
import { afterAll, beforeAll, expect, test } from 'vitest';
import * as schemas from '../../src/main/server/api/schemas';
import { client, rememberBoards, serve } from '../support/serving';
import { ROOT, Workbench, waitFor } from '../support/system';
import { jsonLines } from '../support/vitest-bench';

const NAME = 'Tank "süd" \\ 1';
const bench = new Workbench();
let gpio, pwm, server, link, viewLink, page;

async function curl(method, path, { body, base = link, headers = [] } = {}) {
  const { stdout } = await bench.run('curl', [
    ...['-sS', '--noproxy', '*', '-w', '\n%{http_code}'],
    ...(method === 'HEAD' ? ['--head'] : ['-X', method]),
    ...(body === undefined ? [] : ['-d', typeof body === 'string' ? body : JSON.stringify(body)]),
    ...headers.flatMap((header) => ['-H', header]),
    base + path,
  ]);
  const text = stdout.slice(0, -4);
  return { status: Number(stdout.slice(-3)), text, json: /^[{[]/.test(text) ? JSON.parse(text) : undefined };
}
const get = async (path) => (await curl('GET', path)).json;
const put = (path, value) => curl('PUT', `api/boards/${path}`, { body: { value } });
const follow = (id) => bench.start('curl', ['-sSN', '--noproxy', '*', `${link}api/boards/${id}/samples`]);
const stateOf = async (id) => (await get('api/boards')).find((board) => board.id === id).state;

beforeAll(async () => {
  gpio = await bench.tcpBoard('GPIO18');
  pwm = await bench.tcpBoard('PWMIO18');
  gpio.chip.terminals.volts.C0 = () => 4.5;
  gpio.chip.terminals.volts.C1 = () => (gpio.chip.driven('B0') ? 5 : 0);
  const channels = {
    B0: { mode: 'output' },
    B1: { mode: 'output' },
    ADC0: { name: NAME, unit: '%', factor: 20, high: 50 },
  };
  rememberBoards(bench, [
    // So slow that a value from before a command would be noticed.
    {
      id: 'rig',
      address: gpio.address,
      profile: { version: 1, firmware: 'GPIO18', name: NAME, rate: 2, channels },
    },
  ]);
  server = await serve(bench);
  link = server.url.href;
  page = await client(server.url);
  viewLink = (await page.ask('readSecrets', { service: 'network' })).viewOnly;
  const modes = { B3: { mode: 'pwm', value: 0 }, B4: { mode: 'pulse-100ms', value: 0.1 } };
  const profile = { version: 1, firmware: 'PWMIO18', rate: 10, channels: modes };
  await page.ask('connect', { address: pwm.address, firmware: 'PWMIO18', id: 'shop', profile });
  await waitFor(async () => (await get('api/alarms')).length > 0);
}, 60_000);
afterAll(() => bench.dispose());

test('boards and values are those of the command line, and reading them switches nothing', async () => {
  const before = gpio.chip.driven('B0');
  const boards = await get('api/boards');
  expect(schemas.boardsReply.parse(boards)).toEqual(boards);
  const status = JSON.parse((await bench.upio('status', '--json')).stdout);
  expect(boards).toMatchObject(status.boards.map((board) => ({ ...board, rate: expect.any(Number) })));
  expect(boards[0].channels).toContainEqual(
    expect.objectContaining({ id: 'ADC0', name: NAME, unit: '%', high: 50 }),
  );

  const [line] = jsonLines(
    (await bench.upio('read', 'shop', '--units', '--format', 'jsonl', '--count', '1')).stdout,
  );
  const values = (await curl('GET', 'api/boards/shop/values', { base: viewLink })).json;
  expect(schemas.sampleReply.parse(values)).toEqual(values);
  expect([Object.keys(values.values), values.units]).toEqual([Object.keys(line.values), line.units]);
  expect((await curl('GET', 'api/boards/rig/values?format=csv')).text).toMatch(
    /^time,B0,.*,ADC0 \[%\],.*\n[\d-]+T[\d:.]+Z,0,.*,90\.\d+,.*\n$/,
  );
  expect((await curl('GET', 'api/boards/rig/values?format=csv&form=german')).text).toMatch(
    /^\ufeffZeit;B0;.*\r\n[\d.]+ [\d:]+,\d{3};0;.*;90,\d+;.*\r\n$/,
  );
  expect((await curl('HEAD', 'api/boards/rig/samples')).status).toBe(200);
  expect((await curl('OPTIONS', 'api/boards/rig/channels/B0')).status).toBe(204);
  expect(gpio.chip.driven('B0')).toBe(before);
});

test('a PUT is answered after the read-back, and the next values show it', async () => {
  for (const value of [1, 0, true, 'off']) {
    const level = [1, true].includes(value) ? 1 : 0;
    expect((await put('RIG/channels/b0', value)).json).toEqual({ channel: 'B0', value: level });
    expect(gpio.chip.driven('B0')).toBe(level);
    expect((await get('api/boards/rig/values')).values.B0).toBe(level);
  }
  expect((await put('shop/channels/B3', '50%')).json).toEqual({ channel: 'B3', value: 50, unit: '%' });
  expect((await get('api/boards/shop/values')).values.B3).toBeCloseTo(50, 0);
  expect((await curl('POST', 'api/boards/shop/channels/B4/fire')).json).toEqual({
    channel: 'B4',
    fired: true,
  });

  gpio.chip.terminals.shorted.B1 = 0;
  expect(await put('rig/channels/B1', 1)).toMatchObject({ status: 502, json: { code: 'read_back_failed' } });
  delete gpio.chip.terminals.shorted.B1;
});

test('each refusal has its status, its code and a message, and switches nothing', async () => {
  const b0 = 'api/boards/rig/channels/B0';
  const on = { body: { value: 1 } };
  for (const [method, path, options, status, code, words] of [
    ['PUT', b0, { body: '{value: 1}' }, 400, 'invalid_request', 'JSON'],
    ['PUT', b0, {}, 400, 'invalid_request', '"value"'],
    ['PUT', b0, { body: { value: null } }, 400, 'invalid_request', '"value"'],
    ['PUT', b0, { body: { value: 2 } }, 400, 'invalid_value', 'from 0 to 1'],
    ['PUT', b0, { body: { value: 'much' } }, 400, 'invalid_value', 'not a number'],
    ['PUT', 'api/boards/shop/channels/B3', { body: { value: '150%' } }, 400, 'invalid_value', 'B3'],
    ['GET', 'api/boards/rig/values?format=xml', {}, 400, 'invalid_request', '"format"'],
    ['PUT', b0, { ...on, base: `${server.url.origin}/` }, 401, 'wrong_link', 'whole address'],
    ['PUT', b0, { ...on, base: viewLink }, 403, 'view_only', 'viewing only'],
    ['POST', 'api/alarms/acknowledge', { base: viewLink }, 403, 'view_only', 'viewing only'],
    [
      'POST',
      'api/alarms/acknowledge',
      { headers: ['Origin: http://other.test'] },
      403,
      'foreign_request',
      'other pages',
    ],
    ['PUT', b0, { ...on, headers: ['Host: other.test'] }, 403, 'foreign_request', 'this name'],
    ['GET', 'api/bords', { headers: ['Accept-Language: de'] }, 404, 'not_found', 'gibt es nicht'],
    ['GET', 'api/boards/%E4/values', {}, 404, 'not_found', 'no such request'],
    ['GET', 'api/boards/nope/values', {}, 404, 'unknown_board', '"nope"'],
    ['PUT', 'api/boards/rig/channels/X9', on, 404, 'unknown_channel', 'B0, B1'],
    ['POST', 'api/alarms/999/acknowledge', {}, 404, 'unknown_alarm', '999'],
    ['GET', 'api/boards/shop/channels/B4/fire', {}, 405, 'wrong_method', 'POST'],
    ['PUT', 'api/boards/rig/channels/B2', on, 409, 'not_settable', 'B2 is not an output'],
    ['POST', `${b0}/fire`, {}, 409, 'not_fireable', 'GPIO18'],
    ['PUT', b0, { body: `{"value": 1}${' '.repeat(5000)}` }, 413, 'too_large', 'bytes'],
    [
      'PUT',
      b0,
      { body: `{"value": 1}${' '.repeat(5000)}`, headers: ['Transfer-Encoding: chunked'] },
      413,
      'too_large',
      'bytes',
    ],
  ])
    expect
      .soft(await curl(method, path, options))
      .toMatchObject({ status, json: { code, message: expect.stringContaining(words) } });
  expect([gpio.chip.driven('B0'), gpio.chip.driven('B2')]).toEqual([0, undefined]);
  expect((await get('api/alarms'))[0].acknowledged).toBe(false);
});

test('an alarm is acknowledged with a comment', async () => {
  const [alarm] = await get('api/alarms');
  expect(schemas.journalEntry.parse(alarm)).toEqual(alarm);
  expect(alarm).toMatchObject({ boardId: 'rig', channel: 'ADC0', side: 'high', until: null });
  const { json } = await curl('POST', `api/alarms/${alarm.id}/acknowledge`, { body: { comment: 'Seen' } });
  expect(json).toMatchObject({ id: alarm.id, acknowledged: true, comment: 'Seen' });
  expect((await curl('POST', 'api/alarms/acknowledge')).json).toEqual([json]);
});

test('a validator accepts the description', async () => {
  const description = await get('api/openapi.json');
  expect(description.paths['/api/boards/{id}/channels/{channel}'].put.requestBody.required).toBe(true);
  expect(await new Validator().validate(description)).toEqual({ valid: true });
});

test('the Python example steps an output and writes what the input did', async () => {
  const run = (...args) =>
    bench.run('python3', [join(ROOT, 'examples/step-and-read.py'), link, 'rig', ...args], {
      env: { no_proxy: '*' },
    });
  expect((await run('B0', 'ADC1', '1', '0')).stdout).toMatch(/^time,B0,ADC1\n.*Z,1,(5|4\.99\d*)\n.*Z,0,0\n$/);
  expect(await run('B2', 'ADC1', '1')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('not an output'),
  });
});

test('promtool accepts the metrics, and Prometheus scrapes them', async () => {
  const promtool = bench.start('promtool', ['check', 'metrics']);
  promtool.child.stdin.end((await curl('GET', 'metrics')).text);
  expect([await promtool.exit, promtool.stderr]).toEqual([0, '']);

  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const address = `127.0.0.1:${probe.address().port}`;
  await once(probe.close(), 'close');
  const job = {
    job_name: 'upio',
    scrape_interval: '1s',
    metrics_path: `${new URL(viewLink).pathname}metrics`,
    static_configs: [{ targets: [server.url.host] }],
  };
  const prometheus = bench.start('prometheus', [
    `--config.file=${bench.write('prometheus.yml', { scrape_configs: [job] })}`,
    `--storage.tsdb.path=${bench.path('tsdb')}`,
    `--web.listen-address=${address}`,
  ]);
  const query = async (text) =>
    (await curl('POST', 'api/v1/query', { base: `http://${address}/`, body: `query=${text}` })).json?.data
      ?.result ?? [];
  await expect
    .poll(() => query('upio_alarm'), { timeout: 30_000, interval: 500 })
    .toMatchObject([{ metric: { board: 'rig', channel: 'ADC0', kind: 'high' } }]);
  const [{ metric, value }] = await query('upio_value{board="rig",channel="ADC0"}');
  expect([metric.name, metric.unit, Math.round(value[1])]).toEqual([NAME, '%', 90]);
  prometheus.child.kill();
  await prometheus.exit;
}, 60_000);

test('a lost board gives no value and takes no command, and its stream marks the gap and goes on', async () => {
  const stream = follow('rig');
  await waitFor(() => stream.stdout);
  gpio.sim.isMute = true;
  await waitFor(() => stream.stdout.includes('"gap":"lost"'));
  const away = { status: 503, json: { code: 'board_away' } };
  expect(await curl('GET', 'api/boards/rig/values')).toMatchObject(away);
  expect(await put('rig/channels/B0', 1)).toMatchObject(away);
  const { text } = await curl('GET', 'metrics');
  expect(text).toMatch(/upio_board_up{board="rig"} 0\n[^]*upio_sample_age_seconds{board="rig"} \d/);
  expect(text).not.toContain('upio_value{board="rig"');

  gpio.sim.isMute = false;
  await waitFor(() => !jsonLines(stream.stdout).at(-1).gap);
  expect(gpio.chip.driven('B0')).not.toBe(1);
  await page.ask('disconnect', { board: await page.ask('find', { id: 'rig' }) });
  expect(await stream.exit).toBe(0);
  const lines = jsonLines(stream.stdout);
  expect(lines.map((line) => schemas.streamLine.parse(line))).toEqual(lines);
  expect(lines.filter(({ gap }) => gap).map(({ gap, values }) => [gap, values.ADC0])).toEqual([
    ['lost', null],
    ['closed', null],
  ]);
  expect(await stateOf('rig')).toBe('closed');
}, 60_000);

test('streams are limited for each link, and end with the link and with the server', async () => {
  const open = (base) => fetch(`${base}api/boards/shop/samples`);
  const streams = await Promise.all(Array.from({ length: 64 }, () => open(viewLink)));
  expect(streams.every(({ ok }) => ok)).toBe(true);
  expect((await (await open(viewLink)).json()).code).toBe('too_many_streams');
  const own = follow('shop');
  await waitFor(() => own.stdout);

  await page.ask('renewSecrets', { service: 'network' });
  expect(await own.exit).not.toBe(0);
  await expect(streams[0].text()).rejects.toThrow();
  ({ full: link, viewOnly: viewLink } = await page.ask('readSecrets', { service: 'network' }));
  expect((await open(viewLink)).status).toBe(200);
  server.child.kill();
  expect(await server.exit).toBe(0);
});
