import { copyFileSync, existsSync, readFileSync, readdirSync, truncateSync, writeFileSync } from 'node:fs';
import { DatabaseSync } from '@photostructure/sqlite';
import { afterAll, expect, test } from 'vitest';
import { profileOf, refusalOf } from '../../../../test/support/rig';
import { succeed } from '../../../../test/support/succeed';
import { ROOT, Workbench } from '../../../../test/support/system';
import { csvText } from '../export/csv';
import { exportCsv } from '../export/export';
import { RecordingReader } from '../read/reader';
import { RecordingWriter } from './writer';

const bench = new Workbench();
afterAll(() => bench.dispose());

const START = Date.UTC(2026, 5, 1, 12);
const CHANNELS = [
  { id: 'B0', name: '=1+1', unit: '', kind: 'level', decimals: 0, step: 1 },
  { id: 'POS', name: '', unit: '', kind: 'number', decimals: 0, step: 1 },
  { id: 'DIST', name: 'Maß; "x"', unit: 'mm', kind: 'number', decimals: 3, step: -0.005, follows: 'POS' },
  { id: 'T', name: '', unit: '°C', kind: 'number', decimals: 1 },
];
const [COUNT, SPIKE, GAP] = [300_000, 123_457, 200_000];
const timeOf = (row) => START + 10 * row;
const countOf = (row) => (row === SPIKE ? 50_000 : row % 1000);
const rowOf = (row) => [timeOf(row), row % 2, countOf(row), -countOf(row) / 200 + 0, row % 5 ? 20.5 : NaN];
const rowsOf = (from, to) =>
  Float64Array.from(Array.from({ length: to - from }, (_, index) => rowOf(from + index)).flat());
const head = (id, board, channels = CHANNELS) => ({
  type: 'stream',
  head: { id, board, address: 'sim://INCR3', profile: profileOf('INCR3'), channels },
});

const FILE = bench.path('long.sqlite');
const writer = new RecordingWriter(FILE, START);
writer.append([
  head(1, 'Lathe'),
  { type: 'samples', stream: 1, rows: rowsOf(0, GAP) },
  { type: 'gap', stream: 1, time: timeOf(GAP) },
]);
writer.append([{ type: 'samples', stream: 1, rows: rowsOf(GAP + 1, COUNT + 1) }]);
writer.close(timeOf(COUNT));
/** Windows cannot remove a file that is open. */
function opened(file) {
  const reader = new RecordingReader(file);
  bench.onDispose(() => reader.close());
  return reader;
}
const reader = opened(FILE);
const keys = reader.info().traces.map(({ key }) => key);
const every = (columns, cell) => columns.filter((_, index) => index % 3 === cell);

const csv = async (name, job, isCancelled = () => false) => {
  const file = bench.path(name);
  const rows = await exportCsv(
    { recording: FILE, file, form: 'international', overwrite: false, ...job },
    { onProgress() {}, isCancelled },
  );
  return rows === null ? null : readFileSync(file, 'utf8');
};

test('a finished recording is one file that knows its extent', () => {
  expect(readdirSync(bench.folder)).toEqual(['long.sqlite']);
  expect(reader.info()).toMatchObject({ from: START, to: timeOf(COUNT), samples: COUNT, isComplete: true });
});

test('a one-sample spike and a gap show at every zoom', () => {
  for (let span = 30; span < 2e7; span *= 2.3) {
    const around = (row) =>
      reader.columns(keys, { from: timeOf(row) - span / 3, to: timeOf(row) + span }, 900);
    const [, counts, distances] = around(SPIKE);
    expect([
      Math.max(...every(counts, 2).filter(Boolean)),
      Math.min(...every(distances, 1).filter(Boolean)),
    ]).toEqual([50_000, -250]);
    expect(every(around(GAP)[1], 1).slice(0, -1).some(Number.isNaN)).toBe(true);
  }
});

test.each([
  [0, COUNT],
  [777, 199_999],
  [SPIKE, SPIKE],
  [150_003, 290_001],
])('figures between rows %d and %d are exact', (first, last) => {
  const rows = Array.from({ length: last - first + 1 }, (_, index) => first + index)
    .filter((row) => row !== GAP)
    .map(rowOf);
  reader.stats(keys, { from: timeOf(first), to: timeOf(last) }).forEach((stats, channel) => {
    const values = rows.map((row) => row[channel + 1]).filter((value) => !Number.isNaN(value));
    const fold = (combine) => values.reduce((a, b) => combine(a, b));
    expect(stats).toMatchObject({
      count: values.length,
      min: fold(Math.min),
      max: fold(Math.max),
      mean: expect.closeTo(fold((a, b) => a + b) / values.length, 6),
    });
  });
  expect(reader.values(keys, timeOf(first) + 4)).toEqual(rowOf(first).slice(1));
});

test('it can be read while it is written, and a new description or board adds a stream', async () => {
  const file = bench.path('growing.sqlite');
  const growing = new RecordingWriter(file, START);
  growing.append([head(1, '=A'), { type: 'samples', stream: 1, rows: rowsOf(1, 2) }]);
  const looking = new RecordingReader(file);
  expect(looking.info()).toMatchObject({ samples: 1, isComplete: false });
  growing.append([
    head(2, '=A', CHANNELS.with(3, { ...CHANNELS[3], unit: 'K' })),
    head(3, 'B'),
    { type: 'samples', stream: 2, rows: rowsOf(3, 4) },
    { type: 'samples', stream: 3, rows: rowsOf(2, 3) },
  ]);
  expect(looking.info().traces).toHaveLength(9);
  looking.close();
  growing.close(START);
  const lines = (await csv('merged.csv', { recording: file })).split('\n');
  expect(lines[0]).toMatch(/^time,'=A: B0 =1\+1,/);
  expect(lines.slice(1, 4).map((line) => line.slice(25))).toEqual([
    '1,1,-0.005,20.5,,,,,',
    ',,,,,0,2,-0.01,20.5',
    '1,3,-0.015,,20.5,,,,',
  ]);
});

test("viewing a running recording does not let another program take away the writer's log", async () => {
  const file = bench.path('shared.sqlite');
  const program = `
    const database = new (require('@photostructure/sqlite').DatabaseSync)(process.argv[1]);
    database.function('print', (count) => process.stdout.write(count + '\\n') && null);
    database.exec('SELECT print(count(*)) FROM samples_1');
    database.close();`;
  const count = () => succeed(bench, process.execPath, ['-e', program, file], { cwd: ROOT });
  const running = new RecordingWriter(file, START);
  running.append([head(1, 'A'), { type: 'samples', stream: 1, rows: rowsOf(0, 1) }]);
  new RecordingReader(file).close();
  expect(await count()).toBe('1\n');
  running.append([{ type: 'samples', stream: 1, rows: rowsOf(1, 2) }]);
  expect([await count(), existsSync(`${file}-wal`)]).toEqual(['2\n', true]);
  running.close(START);
});

test('CSV comes in the international form, for German Excel, and averaged', async () => {
  const range = { from: timeOf(4), to: timeOf(5) };
  expect(await csv('a.csv', { range })).toBe(
    'time,B0 =1+1,POS,"DIST Maß; ""x"" [mm]",T [°C]\n2026-06-01T12:00:00.040Z,0,4,-0.02,20.5\n2026-06-01T12:00:00.050Z,1,5,-0.025,\n',
  );
  expect(await csv('b.csv', { range, form: 'german' })).toMatch(
    /^\ufeffZeit;Sekunden;B0 =1\+1;POS;.*\r\n0[12]\.06\.2026 \d\d:\d\d:00,040;0;0;4;-0,02;20,5\r\n.*;0,01;1;5;-0,025;\r\n$/,
  );
  const averaged = (await csv('c.csv', { intervalMs: 1000, range: { from: START, to: START + 1999 } })).split(
    '\n',
  );
  expect(averaged.slice(1)).toEqual([
    '2026-06-01T12:00:00.000Z,0.5,49.5,-0.2475,20.5',
    '2026-06-01T12:00:01.000Z,0.5,149.5,-0.7475,20.5',
    '',
  ]);
});

test.each([
  ['=1+1', "'=1+1"],
  [' @x', "' @x"],
  ['B0 a;=1+1', `"B0 a;'=1+1"`],
])('%s stays text in a spreadsheet', (text, written) => {
  expect(csvText(text)).toBe(written);
});

test('a cancelled export leaves no file, and no file is overwritten unasked', async () => {
  expect(await csv('cancelled.csv', {}, () => true)).toBeNull();
  expect(readdirSync(bench.folder).filter((name) => name.startsWith('cancelled'))).toEqual([]);
  bench.write('mine.csv', 'mine');
  expect(await refusalOf(csv('mine.csv'))).toContain('already exists');
  expect(await refusalOf(csv('long.sqlite', { overwrite: true }))).toContain('the recording itself');
  expect(() => new RecordingWriter(bench.path('mine.csv'), START)).toThrow('EEXIST');
  expect(readFileSync(bench.path('mine.csv'), 'utf8')).toBe('mine');
});

const execute = (sql) => (file) => {
  const database = new DatabaseSync(file);
  database.exec(sql);
  database.close();
};

test.each([
  ['text', (file) => writeFileSync(file, 'time,B0\n'), 'is not a µPIO Studio recording'],
  ['empty', (file) => writeFileSync(file, ''), 'is not a µPIO Studio recording'],
  ['foreign', execute('PRAGMA application_id = 7'), 'is not a µPIO Studio recording'],
  ['newer', execute('PRAGMA user_version = 2'), 'format version 2, which is newer'],
  ['cut', (file) => truncateSync(file, 500_000), 'its end is missing'],
  ['scribbled', (file) => writeFileSync(file, readFileSync(file).fill(0x55, 200_000, 220_000)), 'is damaged'],
  ['gutted', execute('DROP TABLE raw_1'), 'is damaged'],
])('a %s file gets a clear message and is left untouched', async (name, spoil, words) => {
  const file = bench.path(`${name}.sqlite`);
  copyFileSync(FILE, file);
  spoil(file);
  const before = readFileSync(file);
  expect(await refusalOf((async () => opened(file).info())())).toContain(words);
  expect([readFileSync(file).equals(before), existsSync(`${file}-wal`)]).toEqual([true, false]);
});

test('the sample of format version 1 opens whole', async () => {
  const recording = 'test/samples/recording-v1.sqlite';
  expect(await csv('sample.csv', { recording })).toBe(readFileSync('test/samples/recording-v1.csv', 'utf8'));
  const sample = opened(recording);
  const info = sample.info();
  expect(info.marks.map(({ kind }) => kind)).toEqual(['lost', 'notice', 'reconnect']);
  expect(sample.stats([info.suggested[0]], info)[0].count).toBe(info.samples);
});
