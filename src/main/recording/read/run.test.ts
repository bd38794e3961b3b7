import {
  lstatSync,
  readFileSync,
  readdirSync,
  readlinkSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { DatabaseSync } from '@photostructure/sqlite';
import { expect } from 'vitest';
import { refusalOf } from '../../../../test/support/rig';
import { CELLAR, writeRecording } from '../../../../test/support/runs';
import { test } from '../../../../test/support/vitest-bench';
import { exportCsv } from '../export/export';
import { RunReader } from './run-reader';

const [MINUTE, HOUR, DAY] = [60_000, 3_600_000, 86_400_000];
const START = Date.UTC(2026, 5, 1);
const SPIKE = START + DAY + 777 * MINUTE;
const valueAt = (time) => (time === SPIKE ? 99 : ((time - START) / MINUTE) % 7);
const cells = (columns, cell) => [...columns].filter((_, index) => index % 3 === cell);
const breaksIn = (columns) => cells(columns, 1).slice(0, -1).filter(Number.isNaN).length;

/** Days 0, 1 and 3, named against their order. Day 1 has another scale. */
function threeDays(bench) {
  writeRecording(bench.path('run/c.sqlite'), START, 1440, { valueAt });
  writeRecording(bench.path('run/b.sqlite'), START + DAY, 1440, {
    valueAt,
    channels: [{ ...CELLAR, step: 0.25 }],
  });
  writeRecording(bench.path('run/a.sqlite'), START + 3 * DAY, 1440, { valueAt });
  const reader = new RunReader(bench.path('run'));
  return { reader, keys: reader.info().traces.map(({ key }) => key) };
}

async function exported(bench, job = {}, control = {}) {
  const [file, problems] = [bench.path('out.csv'), []];
  await exportCsv(
    { recording: bench.path('run'), file, form: 'international', overwrite: true, ...job },
    { onProgress() {}, onProblem: ({ key }) => problems.push(key), isCancelled: () => false, ...control },
  );
  return { lines: readFileSync(file, 'utf8').trimEnd().split('\n'), problems };
}

/** Only Linux lists a process's files. On Windows, a file that was left open fails the clean-up instead. */
const LISTS_OPEN_FILES = process.platform === 'linux';

/** Descriptors that are open for reading only, which leaves out the writers'. */
const openIn = (folder) =>
  readdirSync('/proc/self/fd').filter((descriptor) => {
    try {
      const link = `/proc/self/fd/${descriptor}`;
      return readlinkSync(link).startsWith(realpathSync(folder)) && (lstatSync(link).mode & 0o200) === 0;
    } catch {
      return false;
    }
  }).length;

test('at every zoom a spike shows, and the line runs over midnight but not over a missing day', ({
  bench,
}) => {
  const { reader, keys } = threeDays(bench);
  expect(reader.info()).toMatchObject({
    from: START,
    samples: 4320,
    traces: [{}],
    run: { files: 3, problems: [] },
  });
  for (let span = 1000; span < 400 * DAY; span *= 3) {
    const around = (time) => reader.columns(keys, { from: time - span, to: time + span }, 900)[0];
    expect(Math.max(...cells(around(SPIKE), 2).filter(Boolean))).toBe(99);
    const midnight = around(START + DAY - 30_000);
    expect(midnight.length).toBeGreaterThanOrEqual(6);
    expect(breaksIn(midnight)).toBe(span > 2 * DAY ? 1 : 0);
  }
  if (LISTS_OPEN_FILES) expect(openIn(bench.folder)).toBe(0);
});

test('figures are exact across files, and there is no value between files', ({ bench }) => {
  const { reader, keys } = threeDays(bench);
  const range = { from: START + 1001 * MINUTE, to: START + 3 * DAY + 5 * MINUTE };
  const values = Array.from({ length: 4 * 1440 }, (_, minute) => START + minute * MINUTE)
    .filter((time) => time >= range.from && time <= range.to && Math.floor((time - START) / DAY) !== 2)
    .map(valueAt);
  const mean = expect.closeTo(values.reduce((a, b) => a + b) / values.length, 9);
  expect(reader.stats(keys, range)).toEqual([{ count: values.length, min: 0, max: 99, mean }]);
  expect([SPIKE + 5, START + DAY - 1, START + 2.5 * DAY].map((time) => reader.values(keys, time)[0])).toEqual(
    [99, 1439 % 7, NaN],
  );
});

test('files may come, grow, go and be unreadable while the run is open', ({ bench }) => {
  const { reader, keys } = threeDays(bench);
  rmSync(bench.path('run/c.sqlite'));
  expect(cells(reader.columns(keys, { from: START, to: START + 2 * DAY }, 900)[0], 2)).toContain(99);
  bench.write('run/other.sqlite', 'not a recording');
  bench.write('run/notes.txt', 'no concern of ours');
  const writer = writeRecording(bench.path('run/d.sqlite'), START + 4 * DAY, 1, { isOpen: true });
  expect(reader.info()).toMatchObject({
    from: START + DAY,
    samples: 2881,
    isComplete: false,
    run: { files: 3, problems: [{ key: 'recording.foreign' }] },
  });
  writer.append([{ type: 'samples', stream: 1, rows: Float64Array.of(START + 4 * DAY + HOUR, 123) }]);
  expect(reader.info().to).toBe(START + 4 * DAY + HOUR);
  expect(cells(reader.columns(keys, { from: START, to: START + 99 * DAY }, 900)[0], 2)).toContain(123);
  writer.close(START + 5 * DAY);
  expect(readdirSync(bench.path('run')).filter((name) => name.endsWith('-wal'))).toEqual([]);
});

test('an export is in time order where files overlap, and a mean spans their border', async ({ bench }) => {
  writeRecording(bench.path('run/1.sqlite'), START, 3, { valueAt: () => 10 });
  writeRecording(bench.path('run/2.sqlite'), START + 1.5 * MINUTE, 2, { valueAt: () => 20 });
  writeRecording(bench.path('run/3.sqlite'), START + HOUR, 1, { channels: [{ ...CELLAR, unit: 'K' }] });
  const { lines } = await exported(bench);
  expect(lines[0]).toBe('time,B0 Cellar [°C],B0 Cellar [K]');
  expect(lines.slice(1).map((line) => line.slice(25))).toEqual(['10,', '10,', '20,', '10,', '20,', ',20']);
  const recording = [bench.path('run'), bench.path('run/2.sqlite')];
  const means = await exported(bench, {
    recording,
    intervalMs: HOUR,
    range: { from: 0, to: START + HOUR - 1 },
  });
  expect(means.lines).toEqual(['time,B0 Cellar [°C]', '2026-06-01T00:00:00.000Z,14']);
});

test('an export keeps the rest when files are damaged within or deleted meanwhile', async ({ bench }) => {
  for (const day of [0, 1, 2, 3])
    writeRecording(bench.path(`run/${day}.sqlite`), START + day * DAY, 5000, { everyMs: 10 });
  const spoiled = readFileSync(bench.path('run/1.sqlite'));
  const database = new DatabaseSync(bench.path('run/1.sqlite'));
  let page;
  // Without a prepared statement, which would keep the file open.
  database.function('spoil', (offset) => (page = offset));
  database.exec(`SELECT spoil(pgoffset) FROM dbstat WHERE name = 'raw_1' AND path = '/004/'`);
  database.close();
  writeFileSync(bench.path('run/1.sqlite'), spoiled.fill(0x55, page, page + 4096));
  let mostOpen = 0;
  const onProgress = () => {
    if (LISTS_OPEN_FILES) mostOpen = Math.max(mostOpen, openIn(bench.path('run')));
    rmSync(bench.path('run/2.sqlite'), { force: true });
  };
  const { lines, problems } = await exported(bench, {}, { onProgress });
  const rowsOn = (date) => lines.filter((line) => line.startsWith(date)).length;
  expect(problems).toEqual(['recording.damaged', 'file.missing']);
  if (LISTS_OPEN_FILES) expect(mostOpen).toBe(1);
  expect([rowsOn('2026-06-01'), rowsOn('2026-06-04')]).toEqual([5000, 5000]);
});

test('an empty folder is refused, and no recording is replaced by a table', async ({ bench }) => {
  expect(await refusalOf(exported(bench, { recording: bench.folder }))).toContain('There is no recording in');
  threeDays(bench);
  const file = bench.path('run/a.sqlite');
  expect(await refusalOf(exported(bench, { file }))).toContain('the recording itself');
  expect(await refusalOf(exported(bench, { file, recording: bench.path('run/b.sqlite') }))).toContain(
    'is a recording',
  );
});
