import { mkdirSync, readFileSync, readdirSync, symlinkSync } from 'node:fs';
import { get } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { RecordingReader } from '../../src/main/recording/read/reader';
import { writeRecording } from '../support/runs';
import { client, serve } from '../support/serving';
import { Workbench, waitFor } from '../support/system';

const START = Date.parse('2026-10-01T00:00Z');
const bench = new Workbench();
let full, viewOnly;

beforeAll(async () => {
  for (const folder of ['exports', 'profiles']) mkdirSync(bench.path('data', folder), { recursive: true });
  bench.write('data/exports/Kühlung #1.csv', 'time\n');
  bench.write('data/exports/sheet.html', '<p>');
  bench.write('data/profiles/boiler.json', '{}');
  symlinkSync(bench.write('outside.csv', 'private'), bench.path('data/exports/link.csv'));
  writeRecording(bench.path('data/recordings/continuous/2026-10-01.sqlite'), START, 5000);
  const server = await serve(bench, ['serve', '--port', '0', '--keep-token']);
  const tokens = JSON.parse(readFileSync(bench.path('data/tokens.json'), 'utf8'));
  [full, viewOnly] = [server.url, new URL(`/${tokens.viewOnly}/`, server.url)];
});
afterAll(() => bench.dispose());

/** Sends the path as it is written, which fetch would not. */
const download = (path, { port, pathname } = full) =>
  new Promise((resolve, reject) =>
    get({ host: '127.0.0.1', port, path: `${pathname}files/${path}` }, async (response) =>
      resolve({ status: response.statusCode, headers: response.headers, body: await buffer(response) }),
    ).on('error', reject),
  );

test('files come as attachments, byte for byte', async () => {
  const table = await download(`csv/${encodeURIComponent('Kühlung #1.csv')}`);
  expect(table.body.toString()).toBe('time\n');
  expect(table.headers['content-disposition']).toMatch(/^attachment;.*UTF-8''K%C3%BChlung%20%231\.csv$/);
  expect((await download('html/sheet.html')).headers['content-type']).toBe('application/octet-stream');
  const day = 'continuous/2026-10-01.sqlite';
  const { body } = await download(`recording/${day}`);
  expect(body.equals(readFileSync(bench.path('data/recordings', day)))).toBe(true);
});

test('a recording that is being written arrives whole, and goes on', async () => {
  const writer = writeRecording(bench.path("data/recordings/it's open.sqlite"), START, 3000, {
    isOpen: true,
  });
  const samplesInDownload = async (name) => {
    const { body } = await download("recording/it's%20open.sqlite");
    const reader = new RecordingReader(bench.write(name, body));
    const { samples } = reader.info();
    reader.close();
    return samples;
  };
  expect(await samplesInDownload('first.sqlite')).toBe(3000);
  writer.append([{ type: 'samples', stream: 1, rows: Float64Array.of(START + 1e9, 21) }]);
  expect(await samplesInDownload('second.sqlite')).toBe(3001);
  writer.close(START + 1e9);
  await waitFor(() => readdirSync(bench.path('data/.downloads')).length === 0);
});

test.each([
  'profile/../tokens.json',
  'profile/..%2Ftokens.json',
  'profile/..%5Csettings.json',
  'recording/continuous',
  'recording/continuous/../../tokens.json',
  'recording/continuous/2026-10-01.sqlite-wal',
  'csv/link.csv',
  'csv/%00.csv',
  'csv/%E0.csv',
  'csv/absent.csv',
  'constructor/tokens.json',
  '../tokens.json',
])('%s is not found', async (path) => expect((await download(path)).status).toBe(404));

test('it takes a token, and the view-only one gets measurements only', async () => {
  expect((await download('profile/boiler.json', new URL('/wrong/', full))).status).toBe(401);
  expect((await download('profile/boiler.json')).status).toBe(200);
  expect((await download('profile/boiler.json', viewOnly)).status).toBe(403);
  expect((await download('recording/continuous/2026-10-01.sqlite', viewOnly)).status).toBe(200);
  const { ask, socket } = await client(viewOnly);
  const names = (await ask('listDownloads')).map(({ name }) => name);
  socket.terminate();
  expect(names).toEqual(expect.arrayContaining(['Kühlung #1.csv', 'continuous/2026-10-01.sqlite']));
  expect(names.filter((name) => /json|html|link/.test(name))).toEqual([]);
});

test('a folder that is a link gives nothing away', async () => {
  const other = new Workbench();
  bench.onDispose(() => other.dispose());
  mkdirSync(other.path('data'));
  symlinkSync(other.path('data'), other.path('data/profiles'));
  const { url } = await serve(other, ['serve', '--port', '0', '--keep-token']);
  expect((await download('profile/tokens.json', url)).status).toBe(404);
});
