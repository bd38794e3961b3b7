import { chmodSync, readFileSync, readdirSync, statSync } from 'node:fs';
import { expect } from 'vitest';
import { CELLAR, writeRecording } from '../../../../test/support/runs';
import { test } from '../../../../test/support/vitest-bench';
import { factsOfFile } from '../read/facts';
import { addNote } from './notes';
import { RecordingReader } from '../read/reader';
import { RunReader } from '../read/run-reader';

const [START, MINUTE, DAY] = [Date.UTC(2026, 5, 1), 60_000, 86_400_000];
const notesOf = ({ marks }) => marks.map(({ time, kind, message }) => [time, kind, message.params.text]);
const refusal = (key) => expect.objectContaining({ reason: expect.objectContaining({ key }) });

function infoOf(file) {
  const reader = new RecordingReader(file);
  try {
    return reader.info();
  } finally {
    reader.close();
  }
}

test('a finished recording takes a note, and stays one file of version 1', ({ bench }) => {
  const file = bench.path('done/a.sqlite');
  writeRecording(file, START, 10);
  addNote(file, START + MINUTE, "Tür zu'); --");
  expect(notesOf(infoOf(file))).toEqual([[START + MINUTE, 'note', "Tür zu'); --"]]);
  expect([readdirSync(bench.path('done')), readFileSync(file).readUInt32BE(60)]).toEqual([['a.sqlite'], 1]);
});

test('a file that is being written takes a note, and its writer goes on and seals it', ({ bench }) => {
  const file = bench.path('open/a.sqlite');
  const writer = writeRecording(file, START, 10, { isOpen: true });
  addNote(file, START, 'Valve');
  writer.append([{ type: 'samples', stream: 1, rows: Float64Array.of(START + 10 * MINUTE, 21) }]);
  writer.close(START + DAY);
  expect(infoOf(file)).toMatchObject({ samples: 11, isComplete: true, marks: [{ kind: 'note' }] });
  expect(readdirSync(bench.path('open'))).toEqual(['a.sqlite']);
});

test('in a run, a note goes into the file of its time', ({ bench }) => {
  for (const day of [0, 1, 2]) writeRecording(bench.path(`run/${day}.sqlite`), START + day * DAY, 10);
  const run = new RunReader(bench.path('run'));
  for (const time of [START - 1, START + 1.5 * DAY]) addNote(run.fileAt(time), time, 'x');
  expect([0, 1, 2].map((day) => infoOf(bench.path(`run/${day}.sqlite`)).marks.length)).toEqual([1, 1, 0]);
  expect(run.info().marks).toHaveLength(2);
});

test('a foreign file takes no note', ({ bench }) => {
  const file = bench.write('mine.sqlite', 'text');
  expect(() => addNote(file, START, 'x')).toThrow(refusal('recording.foreign'));
  expect(readFileSync(file, 'utf8')).toBe('text');
});

test.skipIf(process.platform === 'win32')('a read-only file or folder is named as the cause', ({ bench }) => {
  const file = bench.path('locked/a.sqlite');
  writeRecording(file, START, 10);
  chmodSync(bench.folder, 0o755);
  const user = process.geteuid();
  for (const [fileMode, folderMode] of [
    [0o444, 0o777],
    [0o666, 0o555],
  ]) {
    chmodSync(file, fileMode);
    chmodSync(bench.path('locked'), folderMode);
    // Permissions do not bind root.
    process.seteuid(user || 65_534);
    try {
      expect(() => addNote(file, START, 'x')).toThrow(refusal('note.readOnly'));
    } finally {
      process.seteuid(user);
      chmodSync(bench.path('locked'), 0o755);
    }
  }
});

test('a recording is listed with its boards, length and size, and starts with all temperatures', ({
  bench,
}) => {
  const file = bench.path('a.sqlite');
  const ids = ['B0', 'B1', 'B2', 'B3', 'B4', 'B5', 'C0', 'C1', 'C2'];
  const others = [
    { ...CELLAR, id: 'C3', unit: 'V' },
    { ...CELLAR, id: 'DIFF1' },
  ];
  writeRecording(file, START, 11, { channels: [...ids.map((id) => ({ ...CELLAR, id })), ...others] });
  expect(factsOfFile(file)).toEqual({
    boards: ['House'],
    from: START,
    to: START + 10 * MINUTE,
    bytes: statSync(file).size,
  });
  expect(infoOf(file).suggested.map((key) => JSON.parse(key)[1])).toEqual(ids);
});
