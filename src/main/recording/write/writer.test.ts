import { readdirSync, readlinkSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, vi } from 'vitest';
import { profileOf } from '../../../../test/support/rig';
import { CELLAR, writeRecording } from '../../../../test/support/runs';
import { test } from '../../../../test/support/vitest-bench';
import { readBriefly } from '../database';
import { RecordingReader } from '../read/reader';
import { RecordingWriter, SYNC_AFTER_MS } from './writer';

const START = Date.UTC(2026, 5, 1);
const COUNT = 3000;
const CHANNELS = Array.from({ length: 12 }, (_, index) => ({ ...CELLAR, id: `T${index}` }));

function openFiles() {
  return readdirSync('/proc/self/fd').flatMap((descriptor) => {
    try {
      return readlinkSync(`/proc/self/fd/${descriptor}`);
    } catch {
      return [];
    }
  });
}

test.runIf(process.platform === 'linux')('a closed writer lets go of its file at once', ({ bench }) => {
  const file = join(realpathSync(bench.folder), 'a.sqlite');
  const writer = writeRecording(file, START, 10, { isOpen: true });
  expect(openFiles()).toContain(file);
  writer.close(START);
  expect(openFiles().filter((path) => path.startsWith(file))).toEqual([]);
});

test('a commit of one sample costs little, and is synced within a minute with no further one', ({
  bench,
}) => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  onTestFinished(() => void vi.useRealTimers());
  const file = bench.path('a.sqlite');
  const logBytes = () => statSync(`${file}-wal`).size;
  const writer = writeRecording(file, START, 1, { isOpen: true });
  const before = { log: logBytes(), file: statSync(file).size };
  for (let row = 1; row < 100; row++)
    writer.append([{ type: 'samples', stream: 1, rows: Float64Array.of(START + 500 * row, 20) }]);
  const unsynced = logBytes();
  expect(unsynced - before.log).toBeLessThan(100 * 1500);

  // A sync cannot be seen from here, but SQLite promises one for each commit in this mode.
  const exec = vi.spyOn(writer.database, 'exec');
  vi.advanceTimersByTime(SYNC_AFTER_MS);
  expect(exec).toHaveBeenCalledExactlyOnceWith(expect.stringMatching(/^PRAGMA file.synchronous = FULL;/));
  expect(logBytes()).toBeGreaterThan(unsynced);
  expect(statSync(file).size).toBe(before.file);
  expect(writer.database.prepare('PRAGMA file.synchronous').get().synchronous).toBe(1);
  writer.close(START);
});

test('the log is folded into the file at 1,000 pages, and grows no further', ({ bench }) => {
  const file = bench.path('a.sqlite');
  const writer = writeRecording(file, START, 1, { isOpen: true });
  for (let row = 1; row < COUNT; row++)
    writer.append([{ type: 'samples', stream: 1, rows: Float64Array.of(START + 500 * row, 20) }]);
  expect(statSync(`${file}-wal`).size).toBeLessThan(1.1e6);
  writer.close(START);
});

/** The same samples, under a profile with this rate. */
function recorded(bench, rate) {
  const file = bench.path(`${rate}.sqlite`);
  const writer = new RecordingWriter(file, START);
  const head = {
    id: 1,
    board: 'House',
    address: 'sim://TEMP12',
    profile: profileOf('TEMP12', { rate }),
    channels: CHANNELS,
  };
  const entries = Array.from({ length: COUNT }, (_, row) =>
    row % 500 === 250
      ? { type: 'gap', stream: 1, time: START + 500 * row }
      : {
          type: 'samples',
          stream: 1,
          rows: Float64Array.of(START + 500 * row, ...CHANNELS.map(() => (row % 7 ? row % 90 : NaN))),
        },
  );
  writer.append([{ type: 'stream', head }, ...entries]);
  writer.close(START + 500 * COUNT);
  const reader = new RecordingReader(file);
  const info = reader.info();
  const columns = reader.columns([info.traces[0].key], info, 1000);
  reader.close();
  // As earlier releases ask.
  const query = 'SELECT * FROM summary_1_0 WHERE t >= ? AND t < ?';
  const [summary, plan] = readBriefly(file, (database) => [
    database.prepare(query).all(0, (info.to - reader.originMs - 1000) * 1000),
    database.prepare(`EXPLAIN QUERY PLAN ${query}`).all(0, 1),
  ]);
  return { bytes: statSync(file).size, columns, summary, plan: plan.map(({ detail }) => detail).join() };
}

test('a slow stream takes less room, and its finest summary answers the same', ({ bench }) => {
  const [slow, fast] = [recorded(bench, 2), recorded(bench, 'max')];
  expect(slow.bytes).toBeLessThan(0.7 * fast.bytes);
  expect(slow.summary.length).toBeGreaterThan(0.9 * COUNT);
  expect(slow.summary).toEqual(fast.summary);
  expect(slow.plan).toContain('SEARCH');
  const values = ({ columns }) => columns[0].filter((_, index) => index % 3 > 0);
  expect(values(slow)).toEqual(values(fast));
});
