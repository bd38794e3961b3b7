import { describe, expect, test } from 'vitest';
import { AlarmJournal, MAX_ALARMS } from './journal';

const FIELDS = { boardId: 'a', channel: 'B0', side: 'high', peak: 1, since: 100 };
const entry = (id, fields) => ({ ...FIELDS, id, until: null, acknowledged: false, ...fields });

test('alarms are numbered on from the stored ones, newest first, and never end before they begin', () => {
  const journal = new AlarmJournal([entry(7), entry(3)]);
  expect(journal.begin(FIELDS)).toEqual(entry(8));
  expect(journal.end(7, 150)).toEqual(entry(7, { until: 150 }));
  journal.end(3, 50);
  expect(journal.entries).toEqual([entry(8), entry(7, { until: 150 }), entry(3, { until: 100 })]);
  expect(new AlarmJournal().entries).toEqual([]);
});

test('a peak, an acknowledgement and a new board id reach only their own entries', () => {
  const journal = new AlarmJournal([entry(2, { boardId: 'b' }), entry(1)]);
  journal.notePeak(1, 9);
  journal.acknowledge(({ id }) => id === 1);
  journal.renameBoard('a', 'c');
  expect(journal.of('b')).toEqual([entry(2, { boardId: 'b' })]);
  expect(journal.of('c')).toEqual([entry(1, { boardId: 'c', peak: 9, acknowledged: true })]);
});

test.each([
  ['a start', (journal) => journal.begin(FIELDS), ['alarm 2', 'change']],
  ['an end', (journal) => journal.end(1, 200), ['alarm 1', 'change']],
  ['an acknowledgement', (journal) => journal.acknowledge(() => true), ['change']],
  ['a new board id', (journal) => journal.renameBoard('a', 'b'), ['change']],
  ['a peak', (journal) => journal.notePeak(1, 2), []],
])('what listeners hear of %s', (_, happen, expected) => {
  const journal = new AlarmJournal([entry(1)]);
  const heard = [];
  journal.on('alarm', ({ id }) => heard.push(`alarm ${id}`));
  journal.on('change', () => heard.push('change'));
  happen(journal);
  expect(heard).toEqual(expected);
});

describe('a full journal', () => {
  const ended = { until: 200 };
  const seen = { until: 200, acknowledged: true };

  // The oldest entries are given, from id 1 on. All others are open.
  test.each([
    ['drops the oldest that has ended and is acknowledged', [ended, ended, seen, seen], [3]],
    ['else the oldest of the most frequent channel', [{ ...ended, channel: 'B1' }, ended, ended], [2]],
    ['counts boards apart', [{ ...ended, boardId: 'b' }, ended, ended], [2]],
    ['counts sides apart', [{ ...ended, side: 'low' }, ended, ended], [2]],
    ['never drops an open alarm', [{ acknowledged: true }], []],
  ])('%s', (_, oldest, dropped) => {
    const entries = Array.from({ length: MAX_ALARMS - 1 }, (_, index) => entry(index + 1, oldest[index]));
    const journal = new AlarmJournal(entries.toReversed());
    journal.begin(FIELDS);
    expect(journal.entries.length).toBe(MAX_ALARMS);
    journal.begin(FIELDS);
    const left = new Set(journal.entries.map(({ id }) => id));
    expect(entries.map(({ id }) => id).filter((id) => !left.has(id))).toEqual(dropped);
  });
});
