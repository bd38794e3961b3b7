import { mkdirSync, mkdtempSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { dataFolderHost } from './data-folder';
import { readDiskUse } from './disk-use';

function folderWith(sizes) {
  const root = mkdtempSync(join(tmpdir(), 'upio-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  Object.entries(sizes).forEach(([name, bytes], age) => {
    const path = join(root, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, Buffer.alloc(bytes));
    utimesSync(path, 1000 - age, 1000 - age);
  });
  return root;
}

test('recordings are listed newest first, and their logs count towards the size', async () => {
  const root = folderWith({
    'recordings/b.sqlite': 100,
    'recordings/b.sqlite-wal': 20,
    'recordings/a.sqlite': 3,
    'recordings/continuous/2026-01-01.sqlite': 40,
    'recordings/continuous/2026-01-02.sqlite': 2,
    'exports/a.csv': 7,
  });
  expect(await readDiskUse(root, dataFolderHost(root), [])).toEqual({
    recordings: ['b.sqlite', 'a.sqlite'],
    days: ['continuous/2026-01-02.sqlite', 'continuous/2026-01-01.sqlite'],
    bytes: { recordings: 123, days: 42, exports: 7 },
    freeBytes: expect.any(Number),
  });
});

test('only the desktop lists recent recordings from elsewhere, each once and while it exists', async () => {
  const root = folderWith({ 'stick/far.sqlite': 5, 'recordings/a.sqlite': 3 });
  const recent = [
    'stick/far.sqlite',
    'recordings/a.sqlite',
    'stick/gone.sqlite',
    'recordings/continuous',
  ].map((name) => join(root, name));
  const desktop = await readDiskUse(root, { kind: 'desktop', nameOf: (path) => path }, recent);
  expect(desktop).toMatchObject({ recordings: recent.slice(0, 2), bytes: { recordings: 3 } });
  expect((await readDiskUse(root, dataFolderHost(root), recent)).recordings).toEqual(['a.sqlite']);
});
