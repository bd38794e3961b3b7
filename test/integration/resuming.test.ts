import { readdirSync, writeFileSync } from 'node:fs';
import { expect } from 'vitest';
import { client, rememberBoards, serve } from '../support/serving';
import { CLI, waitFor } from '../support/system';
import { test } from '../support/vitest-bench';

async function running(bench, ...flags) {
  const server = await serve(bench, ['serve', '--port', '0', ...flags]);
  const { ask, frames } = await client(server.url);
  await waitFor(() => frames.length > 0);
  return {
    ask,
    feeds: frames[0].event.boards.map(({ view }) => view.id),
    app: () => frames.findLast(({ event }) => event?.app).event.app,
    async end(signal) {
      server.child.kill(signal);
      await waitFor(() => server.child.exitCode !== null || server.child.signalCode !== null);
    },
  };
}

const filesIn = (bench, folder) =>
  readdirSync(bench.path(folder))
    .filter((name) => name.includes('.sqlite'))
    .sort();
const query = async (bench, file, sql) => (await bench.run('sqlite3', [bench.path(file), sql])).stdout.trim();

test('recording goes on after SIGKILL and SIGTERM, with the same board, until it is stopped', async ({
  bench,
}) => {
  const boards = ['GPIO18', 'INCR3'].map((firmware) => ({
    id: firmware.toLowerCase(),
    address: `sim://${firmware}`,
    profile: { version: 1, firmware, rate: 50 },
  }));
  rememberBoards(bench, boards);
  let server = await running(bench, '--record');
  await waitFor(async () => !(await server.ask('startRecording', { boards: [server.feeds[1]] })));
  for (const signal of ['SIGKILL', 'SIGTERM']) {
    await waitFor(() => server.app().recording?.samples > 50);
    // A kill may cost the samples that are not on the disk yet.
    for (const folder of ['data/recordings', 'data/recordings/continuous']) {
      const newest = filesIn(bench, folder).findLast((name) => name.endsWith('.sqlite'));
      await waitFor(
        async () => (await query(bench, `${folder}/${newest}`, 'SELECT count(*) FROM samples_1')) > 0,
      );
    }
    await server.end(signal);
    server = await running(bench, '--record');
  }
  // It is known by its lasting id, also when it joins later and as another entry of the list.
  await server.ask('remove', { board: server.feeds[1] });
  await server.ask('connect', { address: 'sim://INCR3' });
  const before = server.app().recording.samples;
  await waitFor(() => server.app().recording.samples > before + 50);
  await server.ask('stopRecording');
  await server.end('SIGTERM');

  server = await running(bench);
  expect([server.app().recording, server.app().services.continuous.isOn]).toEqual([null, false]);
  const summary = 'SELECT DISTINCT firmware FROM streams ORDER BY 1; SELECT count(*) > 0 FROM samples_1';
  for (const [folder, expected] of [
    ['data/recordings', 'INCR3\n1'],
    ['data/recordings/continuous', 'GPIO18\nINCR3\n1'],
  ]) {
    const files = filesIn(bench, folder);
    expect(files).toEqual(Array(3).fill(expect.stringMatching(/sqlite$/)));
    for (const file of files) expect(await query(bench, `${folder}/${file}`, summary)).toBe(expected);
  }
});

test('a write that fails is loud, and recording comes back in a new file', async ({ bench }) => {
  const server = bench.start('bash', [
    '-c',
    `ulimit -f 120; exec "${process.execPath}" "${CLI}" serve --port 0 --demo --record`,
  ]);
  await waitFor(() => /has STOPPED[^]*Recording goes on in/.test(server.stderr));
  expect(
    filesIn(bench, 'data/recordings/continuous').filter((name) => name.endsWith('e')).length,
  ).toBeGreaterThan(1);
});

test('a server follows the system clock backwards, into a new file', async ({ bench }) => {
  const setter = bench.write(
    'clock.cjs',
    `const [now, { existsSync }] = [Date.now, require('fs')];
     Date.now = () => now() - (existsSync(${JSON.stringify(bench.path('back'))}) ? 3600000 : 0);`,
  );
  const { url } = await serve(bench, ['serve', '--port', '0', '--demo'], {
    NODE_OPTIONS: `--require "${setter}"`,
  });
  const { ask, frames } = await client(url);
  await waitFor(async () => !(await ask('startRecording')));
  writeFileSync(bench.path('back'), '');
  await waitFor(() => frames.some(({ event }) => event?.app?.recording?.file.endsWith('_2.sqlite')));
  expect(frames.filter(({ event }) => event?.mark?.message.key === 'clock.back')).toHaveLength(1);
  const { marks } = await ask('openRecording', { file: await ask('stopRecording') });
  const { time } = marks.find(({ message }) => message.key === 'clock.back');
  expect(Date.now() - time).toBeGreaterThan(3_590_000);
});
