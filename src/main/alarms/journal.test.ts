import { copyFileSync, mkdirSync, readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { test } from '../../../test/support/vitest-bench';
import { alarmsAsCsv } from '../recording/export/alarm-csv';
import { AlarmJournal, MAX_ALARMS } from './journal';
import { JournalFile } from './journal-file';

const SAMPLE = new URL('../../../test/samples/alarms-v1.json', import.meta.url);
const { alarms } = JSON.parse(readFileSync(SAMPLE, 'utf8'));

test('a journal of version 1 opens whole, and keeps what happens next', async ({ bench }) => {
  mkdirSync(bench.path('data'));
  copyFileSync(SAMPLE, bench.path('data/alarms.json'));
  const file = new JournalFile(bench.path('data'));
  expect([file.problem, file.journal.entries]).toEqual([undefined, alarms]);
  file.journal.acknowledge(({ id }) => id === 2);
  await file.save();
  expect(new JournalFile(bench.path('data')).journal.entries[0]).toEqual({
    ...alarms[0],
    acknowledged: true,
  });
});

test('a channel that keeps crossing does not push a rare alarm out of a full journal', () => {
  const journal = new AlarmJournal();
  const fields = { ...alarms[1] };
  delete fields.id;
  const happen = (channel) => journal.end(journal.begin({ ...fields, channel }).id, fields.since + 1);
  happen('RARE');
  for (let count = 0; count < MAX_ALARMS + 50; count++) happen('B2');
  expect([journal.entries.length, journal.entries.at(-1).channel]).toEqual([MAX_ALARMS, 'RARE']);
});

test('the journal as CSV, where a name is no formula', () => {
  const lines = alarmsAsCsv([{ ...alarms[1], board: '=1+1' }], 'international').split('\n');
  expect(lines[0]).toBe(
    'board,channel,alarm,value,limit,peak,unit,start,end,acknowledged,reason,acknowledged_at,comment',
  );
  expect(lines[1]).toMatch(
    /^"?'=1\+1"?,.*,HIGH,-14.8,-15,-9.5,°C,2026-12-20T10:00:00.*T10:10:00.*,yes,,,("")?$/i,
  );
});

test('an acknowledgement keeps its first time, and takes a comment later', () => {
  const journal = new AlarmJournal([{ ...alarms[1], acknowledged: false }]);
  journal.acknowledge(() => true, 1000);
  journal.acknowledge(() => true, 2000, 'Door was open');
  expect(journal.entries[0]).toMatchObject({ acknowledgedAt: 1000, comment: 'Door was open' });
});

test('a silence passes to the next alarm of that kind only, until it is over or ended', () => {
  const journal = new AlarmJournal();
  const begin = (channel, since) => journal.begin({ boardId: 'a', channel, side: 'high', since });
  const first = begin('B0', 0);
  journal.silence(first.id, 1000);
  journal.end(first.id, 10, 'back');
  const second = begin('B0', 500);
  expect([second.silencedUntil, begin('B1', 500).silencedUntil]).toEqual([1000, undefined]);
  journal.silence(second.id, 600);
  expect(journal.of('a').map(({ silencedUntil }) => silencedUntil)).toEqual([undefined, 600, 600]);
  expect(begin('B0', 700).silencedUntil).toBe(undefined);
});
