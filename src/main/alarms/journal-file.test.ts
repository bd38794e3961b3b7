import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { FakeClock } from '../../../test/support/fake-clock';
import { mount } from '../storage';
import { JournalFile, readJournal } from './journal-file';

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

test('the last peak is written on quitting', async () => {
  const { file, writes } = open({ version: 1, alarms: [ALARM] });
  file.journal.notePeak(1, 9);
  await file.close();
  expect(writes.at(-1)[1].alarms).toMatchObject([{ peak: 9 }]);
});

test('a command reads the journal of a folder, which may have none', async () => {
  const folder = await mkdtemp(join(tmpdir(), 'upio-journal-'));
  onTestFinished(() => rm(folder, { recursive: true }));
  expect(await readJournal(folder)).toEqual([]);
  await writeFile(join(folder, 'alarms.json'), JSON.stringify({ version: 1, alarms: [ALARM] }));
  expect(await readJournal(folder)).toEqual([ALARM]);
});
