import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { startBroker } from '../support/broker';
import { rememberBoards, serve } from '../support/serving';
import { waitFor } from '../support/system';
import { jsonLines, test } from '../support/vitest-bench';

const profileWith = (channels) => ({ version: 1, firmware: 'GPIO18', rate: 50, channels });
const DOOR = { F1: { formula: 'count(D4) * 0.5', unit: 'l' } };

async function stillBoard(bench) {
  const board = await bench.tcpBoard('GPIO18');
  board.chip.terminals.volts = { C0: 5, C1: 0, D4: 0 };
  return board;
}

test('a command that opens the port computes, records and exports formulas, and refuses a wrong one', async ({
  bench,
}) => {
  const { address } = await stillBoard(bench);
  bench.write(
    'p.json',
    profileWith({ ...DOOR, F2: { formula: '(ADC0 - ADC1) / 8', unit: 'A' }, F3: { formula: '1 / ADC1' } }),
  );
  const run = (command, ...rest) => bench.upio(command, address, ...rest, '--profile', 'p.json');
  const { stdout } = await run('read', '--count', '1', '--format', 'jsonl');
  expect(jsonLines(stdout)[0].values).toMatchObject({ F1: 0, F2: 0.625, F3: null });
  expect((await run('record', 'r.sqlite', '--duration', '0.3')).code).toBe(0);
  await bench.upio('export', 'r.sqlite', 'out.csv');
  const [header, row] = readFileSync(bench.path('out.csv'), 'utf8').split(/\r?\n/);
  expect([header, row]).toEqual([
    expect.stringMatching(/F2 \[A\],.*F3$/),
    expect.stringMatching(/,0,0\.625,$/),
  ]);
  expect((await run('set', 'F1=5')).stderr).toContain('holds the board');
  bench.write('p.json', profileWith({ F1: { formula: 'ADC0 * 1,8' } }));
  expect(await run('read')).toMatchObject({
    stdout: '',
    stderr: expect.stringContaining('At character 9: "1,8"'),
  });
});

test('a sum is set from the shell and over HTTP, and outlasts a kill and a restart', async ({ bench }) => {
  const { address, chip } = await stillBoard(bench);
  rememberBoards(bench, [{ id: 'door', address, profile: profileWith(DOOR) }]);
  let server = await serve(bench);
  const api = (path, options) => fetch(new URL(`api/boards/door/${path}`, server.url), options);
  const values = async () => (await (await api('values')).json()).values;
  const restart = async (signal, volts) => {
    server.child.kill(signal);
    await server.exit;
    chip.terminals.volts.D4 = volts;
    server = await serve(bench);
  };
  expect(await bench.upio('set', address, 'F1=1234.5')).toMatchObject({ code: 0, stdout: 'F1=1234.5\n' });
  await restart('SIGKILL', 0);
  await expect.poll(values).toMatchObject({ F1: 1234.5 });

  const put = { method: 'PUT', headers: { 'content-type': 'application/json' }, body: '{"value": 70}' };
  expect([(await api('channels/F1', put)).status, (await api('channels/F2', put)).status]).toEqual([
    200, 404,
  ]);
  await waitFor(() => readFileSync(bench.path('data/settings.json'), 'utf8').includes('"F1 count(D4)": 140'));
  chip.terminals.volts.D4 = 5;
  await expect.poll(values).toMatchObject({ F1: 70.5 });
  chip.terminals.volts.D4 = 0;
  await expect.poll(values).toMatchObject({ D4: 0 });
  await restart('SIGTERM', 5);
  await expect.poll(values).toMatchObject({ D4: 1, F1: 70.5 });
});

test('formulas that come and go reach MQTT, a running reader and a recording', async ({ bench }) => {
  const [{ address }, broker] = await Promise.all([stillBoard(bench), startBroker(bench)]);
  rememberBoards(bench, [{ id: 'door', address, profile: profileWith(DOOR) }]);
  const seen = broker.subscribe();
  await serve(bench, ['serve', '--port', '0', '--mqtt', broker.url, '--mqtt-interval', '0.1']);
  const configOf = (id) => JSON.parse(seen.held()[`homeassistant/sensor/upio_door/${id}/config`] ?? 'null');
  await expect.poll(() => configOf('F1')).toMatchObject({ state_class: 'total', unit_of_measurement: 'l' });
  const reader = bench.startUpio(['read', address, '--format', 'csv']);
  const recorder = bench.startUpio(['record', address, 'r.sqlite']);
  await waitFor(() => reader.stdout.includes('ADC5,F1\n') && recorder.stderr.includes('r.sqlite'));

  bench.write(
    'p.json',
    profileWith({
      F2: { formula: 'ADC0 - ADC1', unit: '°C' },
      F3: { formula: 'mean(ADC0; ADC1)', unit: '°C' },
    }),
  );
  expect((await bench.upio('config', 'push', address, 'p.json')).code).toBe(0);
  await expect.poll(() => seen.json('upio/door/state')).toMatchObject({ F2: 5, F3: 2.5 });
  await expect.poll(() => configOf('F1')).toBeNull();
  expect([configOf('F2').device_class, configOf('F3').device_class]).toEqual([undefined, 'temperature']);
  await waitFor(() => /ADC5,F2,F3\n.*,5,2\.5\n/.test(reader.stdout));
  recorder.child.kill();
  await recorder.exit;
  await bench.upio('export', 'r.sqlite', 'out.csv');
  const lines = readFileSync(bench.path('out.csv'), 'utf8').trim().split(/\r?\n/);
  expect([lines[0], lines[1], lines.at(-1)].map((line) => line.split(',').slice(-3).join())).toEqual([
    'F1 [l],F2 [°C],F3 [°C]',
    '0,,',
    ',5,2.5',
  ]);
});
