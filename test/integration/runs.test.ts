import { readFileSync, renameSync, symlinkSync } from 'node:fs';
import { expect } from 'vitest';
import { writeRecording } from '../support/runs';
import { client, serve } from '../support/serving';
import { test } from '../support/vitest-bench';

const MIDNIGHT = Date.UTC(2026, 5, 1, 22);
const RUN = 'data/recordings/continuous';
const DAYS = [`${RUN}/2026-06-01.sqlite`, `${RUN}/2026-06-02.sqlite`];

function twoDays(bench) {
  writeRecording(bench.path(DAYS[0]), MIDNIGHT - 180_000, 3, { valueAt: () => 10 });
  writeRecording(bench.path(DAYS[1]), MIDNIGHT, 1, { valueAt: () => 30 });
}

test('export takes a folder or several files, and names a file that it cannot read', async ({ bench }) => {
  twoDays(bench);
  const meansOf = async (...sources) => ({
    ...(await bench.upio('export', ...sources, 'out.csv', '--average', '86400', '--force')),
    table: readFileSync(bench.path('out.csv'), 'utf8'),
  });
  const table = 'time,B0 Cellar [°C]\n2026-06-01T00:00:00.000Z,15\n';
  expect(await meansOf(DAYS[1], DAYS[0])).toMatchObject({ code: 0, stdout: '', table });
  bench.write(`${RUN}/stray.sqlite`, 'text');
  const stderr = expect.stringMatching(/stray.sqlite is not a µPIO Studio recording.*out.csv is incomplete/s);
  expect(await meansOf(RUN)).toMatchObject({ code: 1, stderr, table });
  expect((await bench.upio('export', RUN)).code).toBe(2);
  expect((await bench.upio('export', ...DAYS, '--force')).stderr).toContain('is a recording');
});

test('a browser reads the continuous run, and nothing beyond it', async ({ bench }) => {
  twoDays(bench);
  const { ask, socket } = await client((await serve(bench)).url);
  expect(await ask('listFiles', { kind: 'recording' })).toEqual(['continuous']);
  expect(await ask('openRecording', { file: 'continuous' })).toMatchObject({ samples: 4, run: { files: 2 } });
  expect(await ask('openRecording', { file: 'continuous/2026-06-02.sqlite' })).toMatchObject({ samples: 1 });
  expect(await ask('exportCsv', { recording: 'continuous', file: 'all.csv', form: 'german' })).toBe(4);
  for (const file of ['continuous/', 'continuous/..', 'continuous/../../x.sqlite'])
    expect(await ask('openRecording', { file })).toBe('file.outsideData');
  expect(await ask('startRecording', { file: 'continuous/2026-06-02.sqlite' })).toBe('file.outsideData');
  renameSync(bench.path(RUN), bench.path('elsewhere'));
  symlinkSync(bench.path('elsewhere'), bench.path(RUN));
  expect(await ask('openRecording', { file: 'continuous' })).toBe('file.outsideData');
  socket.close();
});
