import { copyFileSync, existsSync, mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { DatabaseSync } from '@photostructure/sqlite';
import { expect } from 'vitest';
import { client, serve } from '../support/serving';
import { ROOT, waitFor } from '../support/system';
import { test } from '../support/vitest-bench';

const REFUSED = { code: 1, stderr: expect.stringContaining('a recording that is being written') };

async function startRecording(bench, file) {
  const writer = bench.startUpio(['record', 'sim://GPIO18', file, '--rate', '20']);
  await waitFor(() => writer.stderr.includes(file));
  return writer;
}

test('no command replaces a recording that is being written', async ({ bench }) => {
  copyFileSync(join(ROOT, 'test/samples/recording-v1.sqlite'), bench.path('old.sqlite'));
  const writer = await startRecording(bench, 'r.sqlite');
  symlinkSync('r.sqlite', bench.path('link.json'));
  for (const command of [
    'record sim://TEMP12 r.sqlite --force --duration 0.1',
    'export old.sqlite r.sqlite --force',
    'export old.sqlite r.sqlite-wal --force',
    'config pull sim://TEMP12 link.json',
    'check sim://TEMP12 --output r.sqlite',
  ])
    expect(await bench.upio(...command.split(' ')), command).toMatchObject(REFUSED);
  const viewer = new DatabaseSync(bench.path('r.sqlite'), { readOnly: true });
  bench.onDispose(() => viewer.close());
  viewer.exec('SELECT * FROM recording');
  writer.child.kill();
  expect(await writer.exit).toBe(0);
  const { stdout } = await bench.run('sqlite3', ['r.sqlite', 'SELECT count(*) FROM samples_1']);
  expect(Number(stdout)).toBeGreaterThan(0);
  expect(writer.stderr).toContain(`\n${stdout.trim()} samples`);
  // Once it has ended, a reader no longer protects it.
  expect(existsSync(bench.path('r.sqlite-wal'))).toBe(true);
  expect((await bench.upio('record', 'sim://INCR3', 'r.sqlite', '--force', '--duration', '0.1')).code).toBe(
    0,
  );
});

test("the app spares a command's recording until its writer is dead, and a command the app's", async ({
  bench,
}) => {
  mkdirSync(bench.path('data/recordings'), { recursive: true });
  const file = 'data/recordings/r.sqlite';
  const writer = await startRecording(bench, file);
  const { ask } = await client((await serve(bench)).url);
  await ask('connect', { address: 'sim://TEMP12' });
  expect(await ask('startRecording', { file: 'r.sqlite' })).toBe('file.beingWritten');
  writer.child.kill('SIGKILL');
  await writer.exit;
  expect(existsSync(bench.path(`${file}-wal`))).toBe(true);
  expect(await ask('startRecording', { file: 'r.sqlite' })).toBeUndefined();
  expect(await bench.upio('record', 'sim://INCR3', file, '--force', '--duration', '0.1')).toMatchObject(
    REFUSED,
  );
});
