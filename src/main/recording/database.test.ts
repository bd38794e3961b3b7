import { chmodSync, copyFileSync, mkdirSync, readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { DatabaseSync } from '@photostructure/sqlite';
import { expect } from 'vitest';
import { profileOf } from '../../../test/support/rig';
import { test } from '../../../test/support/vitest-bench';
import { RecordingReader } from './read/reader';
import { RecordingWriter } from './write/writer';

const NOBODY = 65534;
const START = Date.UTC(2026, 5, 1);
/** There, a mode can make only a file read-only: not a folder, and nothing unreadable. */
const IS_WINDOWS = process.platform === 'win32';
/** Characters with a meaning in a URI. Windows allows no question mark in a name. */
const FOLDER = IS_WINDOWS ? '50% #1 März' : '50% #1 März?';

/** Root may write everywhere, so it becomes another user for the time. */
function samplesAsUser(file) {
  const isRoot = process.geteuid?.() === 0;
  if (isRoot) process.seteuid(NOBODY);
  try {
    const reader = new RecordingReader(file);
    const { samples } = reader.info();
    reader.close();
    return samples;
  } catch (error) {
    return error.reason;
  } finally {
    if (isRoot) process.seteuid(0);
  }
}

/** What a crash leaves of a recording, in a folder that cannot be written. All three samples are in the log. */
function archived(bench, suffixes, { fileMode = 0o444, beforeCopying = () => undefined } = {}) {
  const [live, folder] = [bench.path('live.sqlite'), bench.path(FOLDER)];
  const writer = new RecordingWriter(live, START);
  const channels = [{ id: 'T', name: '', unit: '°C', kind: 'number', decimals: 1 }];
  const head = { id: 1, board: 'Oven', address: 'sim://TEMP12', profile: profileOf('TEMP12'), channels };
  writer.append([
    { type: 'stream', head },
    { type: 'samples', stream: 1, rows: Float64Array.of(START, 1, START + 10, 2, START + 20, 3) },
  ]);
  beforeCopying(live);
  mkdirSync(folder);
  const file = join(folder, 'a.sqlite');
  for (const suffix of suffixes) {
    copyFileSync(live + suffix, file + suffix);
    chmodSync(file + suffix, fileMode);
  }
  writer.close(START + 20);
  chmodSync(bench.folder, 0o755);
  chmodSync(folder, 0o555);
  bench.onDispose(() => chmodSync(folder, 0o755));
  return { file, contents: () => readdirSync(folder).map((name) => readFileSync(join(folder, name), 'hex')) };
}

for (const fileMode of [0o444, 0o666])
  for (const suffixes of [
    ['', '-wal'],
    ['', '-wal', '-shm'],
  ])
    test(`a read-only folder gives the samples in the log (${suffixes}, ${fileMode.toString(8)})`, ({
      bench,
    }) => {
      const { file, contents } = archived(bench, suffixes, { fileMode });
      const before = contents().slice(0, 1);
      expect(samplesAsUser(file)).toBe(3);
      expect(contents().slice(0, 1)).toEqual(before);
      expect(samplesAsUser(file)).toBe(3);
    });

test('a file that was never sealed opens there without a log too', ({ bench }) => {
  const beforeCopying = (live) => {
    const database = new DatabaseSync(live);
    database.exec('PRAGMA wal_checkpoint(TRUNCATE)');
    database.close();
  };
  expect(samplesAsUser(archived(bench, [''], { beforeCopying }).file)).toBe(3);
});

for (const suffix of ['', '-wal'])
  test.skipIf(IS_WINDOWS)(`a.sqlite${suffix} that may not be read is not called damaged`, ({ bench }) => {
    const { file } = archived(bench, ['', '-wal']);
    chmodSync(file + suffix, 0);
    // Asking for access goes by the real user, so root learns only that the file did not open.
    expect(samplesAsUser(file).key).toBe(process.getuid() === 0 ? 'file.failed' : 'file.forbidden');
  });
