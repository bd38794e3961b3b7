import { readFileSync } from 'node:fs';
import { DatabaseSync } from '@photostructure/sqlite';
import { expect } from 'vitest';
import { CELLAR, writeRecording } from '../../../../test/support/runs';
import { test } from '../../../../test/support/vitest-bench';
import { message } from '../../../shared/message';
import { exportCsv } from '../export/export';
import { joinBoards } from './join-boards';
import { RunReader } from './run-reader';

const DAY = 86_400_000;
const START = Date.UTC(2026, 5, 1);

/** Files are separated by "|", and a stream is "name:id:first id". Gives the streams' names in the run. */
function joined(text) {
  const files = text.split(' | ').map((file) =>
    file.split(', ').map((stream) => {
      const [board, boardId, firstId] = stream.split(':');
      return { board, boardId, firstId };
    }),
  );
  return joinBoards(files)
    .map((names, index) => files[index].map(({ board }) => names.get(board)).join(', '))
    .join(' | ');
}

test.each([
  ['a new name', 'X:a | Y:a', 'Y | Y'],
  ['swapped names', 'X:a, Y:b | Y:a, X:b', 'Y, X | Y, X'],
  ['files without ids', 'X, Z | X:a | Y:a | Y', 'Y, Z | Y | Y | Y'],
  ['a new id and name at once', 'X:a | Y:b:a | Z:c:a', 'Z | Z | Z'],
  ['swapped ids', 'X:a, Y:b | X:b:a, Y:a:b', 'X, Y | X, Y'],
  ['a replacement that takes the id', 'X:a | Y:a:new', 'Y | Y'],
  ['an id that is passed on while both are there', 'X:a | Y:a:new, X:b:a', 'X | Y, X'],
  ['another board of the same name', 'X:a | X:b, X (2):c', 'X (3) | X, X (2)'],
])('boards are followed through %s', (_, files, names) => {
  expect(joined(files)).toBe(names);
});

/** A file of an earlier release, one with an id, and one after a renaming and a recalibration. */
function threeDays(bench) {
  const day = (index, basis, options) =>
    writeRecording(bench.path(`run/${index}.sqlite`), START + index * DAY, 1, {
      channels: [{ ...CELLAR, basis }],
      valueAt: () => index,
      ...options,
    });
  day(0, '1 0');
  const old = new DatabaseSync(bench.path('run/0.sqlite'));
  old.exec('ALTER TABLE streams DROP board_id; ALTER TABLE streams DROP first_id');
  old.close();
  const writer = day(1, '1 0', { ids: { boardId: 'a' }, isOpen: true });
  const mark = {
    time: START + DAY,
    board: 'House',
    kind: 'notice',
    message: message('plain', { text: 'hello' }),
  };
  writer.append([{ type: 'mark', mark, text: 'hello' }]);
  writer.close(START + DAY);
  return () => day(2, '1 0.5', { board: 'Barn', ids: { boardId: 'barn', firstId: 'a' } });
}
const RELEASED_KEY = '["House","B0","°C","number","1 0"]';

test('a chart that is open during a renaming keeps one trace, also under a saved key', ({ bench }) => {
  const rename = threeDays(bench);
  const reader = new RunReader(bench.path('run'));
  const [{ key: keyBefore }] = reader.info().traces;
  rename();
  const info = reader.info();
  expect(info).toMatchObject({ traces: [{ board: 'Barn' }], marks: [{ board: 'Barn' }] });
  const keys = [info.traces[0].key, keyBefore, RELEASED_KEY];
  const range = { from: START - DAY, to: START + 300 * DAY };
  expect(reader.stats(keys, range)).toEqual(keys.map(() => ({ count: 3, min: 0, max: 2, mean: 1 })));
  expect(reader.values(keys, START + DAY)).toEqual([1, 1, 1]);
  for (const columns of reader.columns(keys, range, 900))
    expect([...columns]).toEqual(expect.arrayContaining([0, 1, 2]));
});

test.for([
  {},
  { boards: ['Barn'] },
  { boards: ['house'] },
  { boards: ['a'] },
  { channels: ['House:B0'] },
  { traces: [RELEASED_KEY] },
])('an export of %j has one column, and the events from before the renaming', async (choice, { bench }) => {
  threeDays(bench)();
  const file = bench.path('out.csv');
  await exportCsv(
    { recording: bench.path('run'), file, form: 'international', overwrite: true, events: true, ...choice },
    { onProgress() {}, isCancelled: () => false },
  );
  const lines = readFileSync(file, 'utf8').trimEnd().split('\n');
  expect(lines.map((line) => line.replace(/^.*?,/, ''))).toEqual([
    'B0 Cellar [°C],event',
    '0,',
    '1,',
    ',hello',
    '2,',
  ]);
});
