import { join } from 'node:path';
import { expect, test } from 'vitest';
import { FakeClock } from '../../../test/support/fake-clock';
import { mount } from '../storage';
import { JournalFile } from './journal-file';

const ALARM = {
  ...{ id: 1, boardId: 'a', board: 'Cellar', channel: 'B0', label: 'B0', side: 'high', unit: '°C' },
  ...{ value: 5, peak: 6, limit: 4, since: 100, until: null, acknowledged: false },
};

function open(content) {
  const clock = new FakeClock();
  const writes = [];
  const disk = {
    read: () => JSON.stringify(content),
    replace: async (path, text) => path.includes('last-good') || writes.push([path, JSON.parse(text)]),
    copyNow() {},
  };
  mount('data', { clock, disk });
  return { file: new JournalFile('data'), clock, writes };
}

test('a change is in alarms.json a second later', async () => {
  const { file, clock, writes } = open({ version: 1, alarms: [ALARM] });
  file.journal.end(1, 200);
  await clock.until(() => writes.length > 0);
  expect(clock.time).toBe(1000);
  expect(writes).toEqual([[join('data', 'alarms.json'), { version: 1, alarms: [{ ...ALARM, until: 200 }] }]]);
});

test('a damaged journal is reported, and an empty one takes its place', () => {
  const { file } = open({ version: 1, alarms: [{ id: 1 }] });
  expect([file.problem.key, file.journal.entries]).toEqual(['alarms.damaged', []]);
});

test.each([
  ['an open alarm has one', [{ until: 200 }, {}], 1],
  ['no open alarm has one', [{ until: 200 }, { peak: null }], 0],
])('peaks are written only if needed: %s', async (_, alarms, count) => {
  const { file, writes } = open({ version: 1, alarms: alarms.map((fields) => ({ ...ALARM, ...fields })) });
  await file.savePeaks();
  expect(writes).toHaveLength(count);
});
