import * as fs from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, vi } from 'vitest';
import { backUp } from '../../src/main/cli/backup-folder';
import { freeBytes } from '../../src/main/free-space';
import { Recorder } from '../../src/main/recording/write/recorder';
import { say } from '../support/rig';
import { client, rememberBoards, serve } from '../support/serving';
import { CLI, waitFor } from '../support/system';
import { test } from '../support/vitest-bench';

vi.mock('../../src/main/installation', async (original) => ({
  ...(await original()),
  builtFile: (name) => resolve('out/main', name),
}));
vi.mock('../../src/main/free-space', async (original) => ({
  ...(await original()),
  freeBytes: vi.fn(async () => 1e12),
}));

const filesIn = (folder) =>
  fs
    .readdirSync(folder, { recursive: true })
    .filter((name) => fs.statSync(join(folder, name)).isFile())
    .sort();
const query = async (bench, file, sql) => (await bench.run('sqlite3', [file, sql])).stdout.trim();
const backUpHere = (bench, target, more) =>
  backUp(bench.path('data'), bench.path(target), {
    signal: new AbortController().signal,
    tell() {},
    ...more,
  });

async function fill(bench) {
  rememberBoards(bench, []);
  fs.mkdirSync(bench.path('data/recordings'));
  for (const name of ['b.sqlite', 'c.db'])
    await (await Recorder.start(bench.path(`data/recordings/${name}`), false)).stop();
}

test('a backup taken while recording is sound, and a server starts on it', async ({ bench }) => {
  const profile = { version: 1, firmware: 'GPIO18', rate: 50 };
  rememberBoards(bench, [{ id: 'cellar', address: 'sim://GPIO18', profile }]);
  const { url } = await serve(bench, ['serve', '--port', '0', '--record']);
  const { ask } = await client(url);
  await waitFor(async () => !(await ask('startRecording')));
  const [data, copy] = [bench.path('data'), bench.path('copy')];
  const recordings = filesIn(data).filter((name) => name.endsWith('.sqlite'));
  expect(recordings).toHaveLength(2);
  for (const name of recordings)
    await waitFor(async () => (await query(bench, join(data, name), 'SELECT count(*) FROM samples_1')) > 0);
  await waitFor(() => fs.existsSync(join(data, 'watching.json')));

  const { stderr } = await bench.run(process.execPath, [CLI, 'backup', copy, '--data', data]);
  expect(stderr).toContain('Recordings: 2, other files:');
  expect(filesIn(copy)).toEqual(expect.arrayContaining([...recordings, 'settings.json', 'logs/upio.log']));
  expect(filesIn(copy).filter((name) => /owner|watching|-wal|-shm|incomplete/.test(name))).toEqual([]);
  expect(fs.statSync(join(copy, 'settings.json')).mode & 0o777).toBe(0o600);
  const check = 'PRAGMA integrity_check; SELECT count(*) > 0 FROM samples_1';
  for (const name of recordings) expect(await query(bench, join(copy, name), check)).toBe('ok\n1');

  const second = await serve(bench, ['serve', '--port', '0', '--data', copy]);
  const { frames } = await client(second.url);
  await waitFor(() => frames.length > 0);
  expect(frames[0].event.boards).toHaveLength(1);
  expect(frames[0].event.app.alarms).toBe(0);
});

test('a target inside the data folder, also by a link, or with content is refused', async ({ bench }) => {
  await fill(bench);
  fs.symlinkSync(bench.path('data/recordings'), bench.path('link'));
  for (const target of ['data', 'data/new/copy', 'link/copy'])
    await expect(backUpHere(bench, target)).rejects.toThrow('backup.inside');
  bench.write('note.txt', 'mine');
  for (const target of ['.', 'note.txt'])
    await expect(backUpHere(bench, target)).rejects.toThrow('backup.taken');
  expect(filesIn(bench.path('data'))).toHaveLength(3);
});

test('a foreign file is copied as it is, a link is followed, and a file may be deleted meanwhile', async ({
  bench,
}) => {
  await fill(bench);
  bench.write('data/recordings/a.sqlite', 'no database');
  bench.write('data/recordings/d.txt', 'soon gone');
  fs.utimesSync(bench.path('data/recordings/a.sqlite'), 1e9, 1e9);
  fs.renameSync(bench.path('data/recordings'), bench.path('disk'));
  fs.symlinkSync(bench.path('disk'), bench.path('data/recordings'));
  const remarks = [];
  const tell = (remark) => {
    remarks.push(say(remark));
    for (const name of ['b.sqlite', 'd.txt']) fs.rmSync(bench.path(`disk/${name}`), { force: true });
  };
  expect(await backUpHere(bench, 'copy', { tell })).toMatchObject({ recordings: 2, others: 1 });
  expect(remarks).toEqual(
    [/a\.sqlite.*as it is/, /b\.sqlite was deleted/, /d\.txt was deleted/].map((text) =>
      expect.stringMatching(text),
    ),
  );
  expect(filesIn(bench.path('copy'))).toEqual(['recordings/a.sqlite', 'recordings/c.db', 'settings.json']);
  expect(fs.readFileSync(bench.path('copy/recordings/a.sqlite'), 'utf8')).toBe('no database');
});

test('too little room, a write that fails and an interruption leave nothing behind', async ({ bench }) => {
  await fill(bench);
  freeBytes.mockResolvedValueOnce(1e6);
  await expect(backUpHere(bench, 'copy')).rejects.toThrow('backup.noRoom');
  await expect(backUpHere(bench, 'copy', { signal: AbortSignal.abort() })).rejects.toThrow();
  const command = `ulimit -f 2; "${process.execPath}" "${CLI}" backup "${bench.path('copy')}" 2>&1; echo $?`;
  expect((await bench.run('bash', ['-c', command])).stdout).toMatch(/No backup was made\.\n1\n$/);
  expect(fs.existsSync(bench.path('copy'))).toBe(false);
});
