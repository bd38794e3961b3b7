import { existsSync, readFileSync } from 'node:fs';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { message } from '../../src/shared/message';
import { CELLAR, writeRecording } from '../support/runs';
import { client, serve } from '../support/serving';
import { Workbench, waitFor } from '../support/system';

const START = Date.parse('2026-10-24T22:00Z');
const HOUR = 3_600_000;
const PUMP = {
  ...CELLAR,
  id: 'B2',
  name: 'Pump',
  unit: '',
  step: 1,
  shown: { factor: 100 / 255, offset: 0, unit: '%', decimals: 1 },
};

let bench;
beforeEach(() => {
  bench = new Workbench();
  bench.env.TZ = 'Europe/Berlin';
});
afterEach(() => bench.dispose());

async function exported(...flags) {
  const { code, stderr } = await bench.upio('export', 'run', 'out.csv', '--force', ...flags);
  expect(code, stderr).toBe(0);
  return readFileSync(bench.path('out.csv'), 'utf8').trim().split(/\r?\n/);
}

function twoBoards(marks = []) {
  writeRecording(bench.path('run/house.sqlite'), START, 2);
  const options = { board: 'Shed, north', channels: [CELLAR, PUMP], valueAt: () => 78, isOpen: true };
  const writer = writeRecording(bench.path('run/shed.sqlite'), START + 1000, 2, options);
  writer.append(
    marks.map(([after, board, said]) => ({
      type: 'mark',
      mark: { time: START + after, board, kind: 'note', message: said },
      text: '',
    })),
  );
  writer.close(START + HOUR);
}

test('boards and channels are chosen by id or name, and bytes become units on request', async () => {
  twoBoards();
  expect((await exported('--channels', 'b2')).slice(0, 2)).toEqual([
    'time,B2 Pump',
    '2026-10-24T22:00:01.000Z,78',
  ]);
  expect((await exported('--channels', 'Pump,House:B0', '--units')).slice(0, 3)).toEqual([
    'time,"Shed, north: B2 Pump [%]",House: B0 Cellar [°C]',
    '2026-10-24T22:00:00.000Z,,20',
    '2026-10-24T22:00:01.000Z,30.6,',
  ]);
  expect(await exported('--boards', 'shed, north', '--units', '--average', '3600')).toEqual([
    'time,B0 Cellar [°C],B2 Pump [%]',
    '2026-10-24T22:00:00.000Z,78,30.588235',
  ]);
});

test('a wrong name or day is wrong usage, with a hint and no file', async () => {
  twoBoards();
  for (const [flags, text] of [
    [['--channels', 'B0,Pumpe'], 'Did you mean "Pump"?'],
    [['--boards', 'Hose'], 'Did you mean "House"?'],
    [['--from', '2026-09-31T08:00'], 'That day does not exist.'],
  ]) {
    const { code, stderr } = await bench.upio('export', 'run', 'out.csv', ...flags);
    expect([code, stderr]).toEqual([2, expect.stringContaining(text)]);
  }
  expect(existsSync(bench.path('out.csv'))).toBe(false);
});

test('events get rows of their own, for the chosen boards, and are no formulas', async () => {
  const note = (text) => message('plain', { text });
  twoBoards([
    [500, '', note('=1+1\n@x;"=2"')],
    [600, 'Shed, north', note('elsewhere')],
    [HOUR, 'House', message('common.yes')],
  ]);
  expect(await exported('--events', '--boards', 'House', '--german')).toEqual([
    'Zeit;Sekunden;B0 Cellar [°C];Ereignis',
    '25.10.2026 00:00:00,000;0;20;',
    `25.10.2026 00:00:00,500;0,5;;"'=1+1 @x;'""=2"""`,
    '25.10.2026 00:01:00,000;60;20;',
    '25.10.2026 01:00:00,000;3600;;ja',
  ]);
});

test.each([
  ['25.10.2026', START, 25],
  ['29.03.2026', Date.parse('2026-03-28T23:00Z'), 23],
])('the German means of %s follow local midnight', async (day, midnight, hours) => {
  const valueAt = (time) => (time >= midnight && time < midnight + hours * HOUR ? 1 : 9);
  writeRecording(bench.path('run/a.sqlite'), midnight - 24 * HOUR, 140, { everyMs: HOUR / 2, valueAt });
  const days = (await exported('--german', '--average', '86400')).slice(1);
  expect(days.map((row) => row.slice(11))).toEqual([
    '00:00:00,000;0;9',
    '00:00:00,000;86400;1',
    `00:00:00,000;${86_400 + hours * 3600};9`,
  ]);
  const rows = (await exported('--german', '--average', '3600', '--from', day, '--to', day)).slice(1);
  expect(rows.map((row) => row.split(';')[2])).toEqual(Array(hours).fill('1'));
});

test('only a German system is told about --german', async () => {
  twoBoards();
  expect((await bench.upio('export', 'run', 'a.csv')).stderr).not.toContain('--german');
  bench.env.LC_ALL = 'de_DE.UTF-8';
  expect((await bench.upio('export', 'run', 'b.csv')).stderr).toContain('--german');
  expect((await bench.upio('export', 'run', 'c.csv', '--german')).stderr).not.toContain('--german');
});

test('read and the live history give the units of the window, also through an owner', async () => {
  const { address } = await bench.tcpBoard('PWMIO18');
  const server = await serve(bench);
  const { ask, socket, frames } = await client(server.url);
  bench.onDispose(() => socket.terminate());
  const board = await ask('connect', { address });
  const channels = { B2: { mode: 'pwm', value: 30.6 } };
  await waitFor(() => frames.some(({ event }) => event?.type === 'samples'));
  const profile = { version: 1, firmware: 'PWMIO18', channels };
  expect(await ask('apply', { board, profile })).toBeFalsy();

  const read = async (...flags) => (await bench.upio('read', address, '--count', '1', ...flags)).stdout;
  expect(JSON.parse(await read('--format', 'jsonl'))).toEqual({
    time: expect.any(String),
    values: expect.objectContaining({ B2: 78 }),
  });
  expect(JSON.parse(await read('--format', 'jsonl', '--units'))).toMatchObject({
    values: { B2: 30.6 },
    units: { B2: '%' },
  });
  expect(await read('--format', 'csv', '--units')).toMatch(/,B2 \[%\],[^]*,30\.6,/);

  await ask('addNote', { text: '+note', time: Date.now() });
  const job = { file: 'live.csv', form: 'international', traces: [`${board}/B2`], units: true, events: true };
  expect(await ask('exportCsv', job)).toBeGreaterThan(0);
  const table = readFileSync(bench.path('data/exports/live.csv'), 'utf8');
  expect(table).toMatch(/^time,B2 \[%\],event\n[^]*Z,30\.6,\n[^]*Z,,'\+note\n/);
});
