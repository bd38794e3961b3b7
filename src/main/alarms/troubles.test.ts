import { expect, test } from 'vitest';
import { AlarmJournal } from './journal';
import { keepTrouble, notePastTrouble } from './troubles';

const FULL = { key: 'disk.full' };
const story = ({ entries }) => entries.map(({ side, since, until, reason }) => [side, since, until, reason]);

test('a problem that lasts is one entry, and one that returns is another', () => {
  const journal = new AlarmJournal();
  [undefined, FULL, FULL, undefined, undefined, FULL].forEach((problem, time) =>
    keepTrouble(journal, 'disk', problem, time),
  );
  expect(story(journal)).toEqual([
    ['disk', 5, null, undefined],
    ['disk', 1, 3, 'back'],
  ]);
  expect(journal.entries[0].detail).toEqual(FULL);
});

test('one kind of trouble neither hides nor ends another', () => {
  const journal = new AlarmJournal();
  keepTrouble(journal, 'disk', FULL, 1);
  keepTrouble(journal, 'recording', FULL, 2);
  keepTrouble(journal, 'recording', undefined, 3);
  expect(story(journal)).toEqual([
    ['recording', 2, 3, 'back'],
    ['disk', 1, null, undefined],
  ]);
});

test('a past trouble belongs to no board, and waits to be acknowledged', () => {
  const journal = new AlarmJournal();
  notePastTrouble(journal, 'gap', FULL, 10, 20);
  expect(journal.entries).toEqual([
    {
      ...{ id: 1, boardId: '', board: 'µPIO Studio', channel: '', label: '', side: 'gap', detail: FULL },
      ...{ value: null, peak: null, limit: null, unit: '', since: 10, until: 20, acknowledged: false },
    },
  ]);
});
