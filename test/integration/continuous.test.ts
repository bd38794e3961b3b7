import { EventEmitter } from 'node:events';
import * as fs from 'node:fs';
import { readdir } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { DatabaseSync } from '@photostructure/sqlite';
import { expect, onTestFinished, test, vi } from 'vitest';
import { SettingsFile } from '../../src/main/profiles/settings';
import { freeBytes } from '../../src/main/free-space';
import { Recorder } from '../../src/main/recording/write/recorder';
import { ContinuousRecording } from '../../src/main/studio/continuous/continuous-recording';
import { continuousService } from '../../src/main/studio/continuous/service';
import { Services } from '../../src/main/studio/services';
import { SERVICE_NAMES } from '../../src/shared/services/registry';
import { FakeClock } from '../support/fake-clock';
import { createRig, say } from '../support/rig';

vi.mock('../../src/main/installation', async (original) => ({
  ...(await original()),
  builtFile: (name) => resolve('out/main', name),
}));
vi.mock('../../src/main/free-space', async (original) => ({
  ...(await original()),
  freeBytes: vi.fn(async () => 1e12),
}));
vi.mock('node:fs/promises', async (original) => {
  const actual = await original();
  return { ...actual, readdir: vi.fn(actual.readdir) };
});

const HOUR = 3_600_000;
process.env.TZ = 'Europe/Berlin';

function query(file, sql) {
  const database = new DatabaseSync(file, { readOnly: true });
  try {
    return database.prepare(sql).all();
  } finally {
    database.close();
  }
}
const timesIn = (file) =>
  query(file, 'SELECT time FROM samples_1 WHERE B0 IS NOT NULL').map(({ time }) => time * 1000);

function scene(date) {
  const dataFolder = fs.mkdtempSync(join(tmpdir(), 'upio-continuous-'));
  const logged = [];
  const folder = join(dataFolder, 'recordings', 'continuous');
  const clock = Object.assign(new FakeClock(), { epoch: Date.parse(date) });
  const [notices, boards, settings] = [[], [], new SettingsFile(dataFolder)];
  const notify = (_, text) => notices.push(say(text));
  const feeds = { values: () => boards.map((board) => ({ board })) };
  const studio = {
    dataFolder,
    settings,
    recordings: { around: { feeds, notify } },
    notify,
    dismissNotice: (id) => notices.splice(id - 1, 1),
    log: { write: (line) => logged.push(line) },
  };
  const service = new ContinuousRecording(studio, clock);
  onTestFinished(async () => {
    await service.close();
    await settings.save();
    fs.rmSync(dataFolder, { recursive: true });
  });
  return {
    dataFolder,
    folder,
    clock,
    notices,
    logged,
    studio,
    boards,
    service,
    recorder: () => studio.recordings.daily.recorder,
    start: (limits) => service.configure({ isOn: true, keepDays: null, keepGb: null, ...limits }),
    names: () =>
      fs
        .readdirSync(folder)
        .filter((name) => name.endsWith('.sqlite'))
        .sort(),
    async addBoard(id = 'one') {
      const rig = createRig('GPIO18', { clock, rate: 20, id: () => id });
      boards.push(rig.board);
      studio.recordings.daily?.include(rig.board);
      return rig.connect();
    },
    /** Skips to the time, and waits until the files have changed over and the folder is tidy. */
    async skipTo(time, whileThere) {
      clock.time = time - clock.epoch;
      whileThere?.();
      await clock.pass(2500);
      const { openFiles, file } = this.recorder();
      await vi.waitUntil(() => openFiles.size === 1 && fs.existsSync(`${file}-wal`), {
        interval: 1,
        timeout: 20_000,
      });
      await service.archive.tidy();
    },
  };
}

test('400 days stay within the limits, and no file of the user is touched', async () => {
  const at = scene('2026-01-01T12:00');
  const board = Object.assign(new EventEmitter(), {
    id: 'one',
    status: { state: 'live' },
    openAlarms: [],
    view: () => ({ address: '/dev/test', firmware: 'GPIO18', profile: { firmware: 'GPIO18' } }),
    driver: {},
    channels: [{ id: 'B0', name: '', unit: '', kind: 'number' }],
  });
  at.boards.push(board);
  await at.start({ keepDays: 30 });
  const theirs = ['2020-01-01_00-00-00.sqlite', '2020-01-02_00-00-00.sqlite', '2020-01-03_00-00-00.sqlite'];
  fs.writeFileSync(join(at.folder, theirs[0]), 'no database');
  await (await Recorder.start(join(at.folder, theirs[1]), false)).stop();
  const own = () => at.names().filter((name) => !theirs.includes(name));
  for (let day = 1; day <= 400; day++) {
    const midnight = new Date(2026, 0, 1 + day).getTime();
    await at.skipTo(midnight, () => {
      board.emit('sample', midnight - 1, [day - 1]);
      board.emit('sample', midnight, [day]);
    });
    if (day === 1) fs.copyFileSync(join(at.folder, own()[0]), join(at.folder, theirs[2]));
    if (day <= 300) expect(own()).toHaveLength(Math.min(day, 30) + 1);
    else expect(at.service.view().megabytes).toBeLessThanOrEqual(1);
    if (day === 300) await at.start({ keepDays: 30, keepGb: 0.001 });
  }
  await at.service.close();
  expect(at.names().slice(0, 3)).toEqual(theirs);
  expect(own().slice(-2)).toEqual(['2027-02-04_00-00-00.sqlite', '2027-02-05_00-00-00.sqlite']);
  expect(query(join(at.folder, own().at(-2)), 'SELECT B0 FROM samples_1')).toEqual([
    { B0: 399 },
    { B0: 399 },
  ]);
  expect(at.notices).toEqual([]);
});

test('at midnight each sample goes into the file of its day, once', async () => {
  const at = scene('2026-03-29T23:59:55');
  await at.start();
  const rig = await at.addBoard();
  await at.clock.pass(10_000);
  await at.service.close();
  expect(at.names()).toEqual(['2026-03-29_23-59-55.sqlite', '2026-03-30_00-00-00.sqlite']);
  const [before, after] = at.names().map((name) => timesIn(join(at.folder, name)));
  const midnight = Date.parse('2026-03-30T00:00');
  expect([before.at(-1) < midnight, after[0] >= midnight]).toEqual([true, true]);
  expect([...before, ...after]).toEqual(rig.samples.map(({ time }) => expect.closeTo(time, 1)));
});

test('a jump back starts a new file, both jumps are marked, and a wild one deletes nothing', async () => {
  const at = scene('2026-06-01T12:00');
  await at.start({ keepDays: 2 });
  const rig = await at.addBoard();
  for (const jumpMs of [-HOUR, HOUR / 2, 20_000 * 24 * HOUR, 0]) {
    await at.clock.pass(3000);
    at.clock.epoch += jumpMs;
  }
  await at.skipTo(at.clock.wall(at.clock.time));
  await at.service.close();
  const [second, first, wild] = at.names().map((name) => join(at.folder, name));
  expect([first, second, wild].flatMap(timesIn)).toEqual(
    rig.samples.map(({ time }) => expect.closeTo(time, 1)),
  );
  expect(query(second, 'SELECT text FROM events').map(({ text }) => text)).toEqual([
    'Clock set back by 01:00:00.',
    'Clock jumped ahead by 00:30:00.',
  ]);
});

test('a recording with one named file runs on when the clock is set back, and says so', async () => {
  const at = scene('2026-06-01T12:00');
  const [rig, file] = [await at.addBoard(), join(at.dataFolder, 'one.sqlite')];
  const recorder = await Recorder.start(file, false, { clock: at.clock });
  recorder.watch(rig.board);
  await rig.nextSamples(20);
  at.clock.epoch -= HOUR;
  // As from a board that a server holds: stamped before the jump, but handed over after it.
  const { time, values } = rig.samples.at(-1);
  rig.board.emit('sample', time + 1, Object.values(values));
  await rig.nextSamples(20);
  await recorder.stop();
  const times = timesIn(file);
  expect(times).toHaveLength(recorder.samples);
  expect(times.at(-1) - times[0]).toBeCloseTo(50 * (times.length - 2), -2);
  expect(query(file, 'SELECT text FROM events')[0].text).toContain('run on, ahead of the clock');
});

test('boards of one name are told apart by their ids', async () => {
  const at = scene('2026-06-01T12:00');
  for (const ids of [['a', 'b'], ['b']]) {
    await at.start();
    for (const id of ids) await (await at.addBoard(id)).nextSamples();
    await at.service.close();
    at.boards.length = 0;
  }
  expect(
    at.names().map((name) => query(join(at.folder, name), 'SELECT board, board_id FROM streams')),
  ).toEqual([
    [
      { board: 'GPIO18', board_id: 'a' },
      { board: 'GPIO18 (2)', board_id: 'b' },
    ],
    [{ board: 'GPIO18', board_id: 'b' }],
  ]);
});

test('a board that gets another id keeps its name, and the file says both ids', async () => {
  const at = scene('2026-06-01T12:00');
  await at.start();
  const rig = await at.addBoard('a');
  await rig.nextSamples(2);
  rig.board.rename('heater');
  await rig.nextSamples(2);
  await at.service.close();
  expect(query(join(at.folder, at.names()[0]), 'SELECT board, board_id, first_id FROM streams')).toEqual([
    { board: 'GPIO18', board_id: 'a', first_id: null },
    { board: 'GPIO18', board_id: 'heater', first_id: 'a' },
  ]);
});

test('a sample is in the file within a second', async () => {
  const at = scene('2026-06-01T12:00');
  await at.start();
  const rig = await at.addBoard();
  for (let round = 0; round < 3; round++) {
    await at.clock.pass(330);
    const count = rig.samples.length;
    await at.clock.pass(800);
    await vi.waitFor(() => expect(timesIn(at.recorder().file).length).toBeGreaterThanOrEqual(count), 10_000);
  }
});

test('a full disk is loud once, recording comes back with room, and little room is a warning', async () => {
  const at = scene('2026-06-01T12:00');
  const until = (isDone) =>
    vi.waitUntil(() => at.clock.pass(1000).then(isDone), { interval: 5, timeout: 20_000 });
  onTestFinished(() => void freeBytes.mockResolvedValue(1e12));
  freeBytes.mockResolvedValue(0);
  await at.start();
  await until(() => at.clock.time > 20_000);
  expect(say(at.service.summary())).toContain('INTERRUPTED');
  expect([at.names(), at.notices]).toEqual([[], [expect.stringContaining('Nothing is being recorded')]]);
  freeBytes.mockResolvedValue(300e6);
  await until(() => at.notices.length === 3);
  expect(at.notices.slice(1)).toEqual([
    expect.stringContaining('goes on in'),
    expect.stringContaining('300 MB are left'),
  ]);
  expect(at.names()).toHaveLength(1);
});

test('a file that is deleted while it is written is missed, and a new one begins', async () => {
  const at = scene('2026-06-01T12:00');
  await at.start();
  // At the worst moment: just as the tidying looks into the folder.
  readdir.mockImplementationOnce((folder) => {
    fs.rmSync(folder, { recursive: true });
    return readdir(folder);
  });
  await at.service.archive.tidy();
  await vi.waitUntil(() => at.clock.pass(1000).then(() => at.notices.length >= 2), { timeout: 20_000 });
  expect(at.notices).toEqual([expect.stringContaining('STOPPED'), expect.stringContaining('goes on in')]);
  expect(at.names()).toHaveLength(1);
});

/** A new run of the app on the scene's folder, at noon of that day. */
async function restart(at, day, flags = {}) {
  at.clock.epoch = Date.parse(`${day}T12:00`) - at.clock.time;
  const idle = {
    fromFlags: () => ({}),
    create: () => ({ configure() {}, view() {}, summary() {}, close() {} }),
  };
  const services = new Services(at.studio);
  const continuous = { ...continuousService, create: (studio) => new ContinuousRecording(studio, at.clock) };
  await services.start(
    { ...Object.fromEntries(SERVICE_NAMES.map((name) => [name, idle])), continuous },
    flags,
  );
  onTestFinished(() => services.close());
  return services;
}
async function recordDays(at, ...days) {
  for (const day of days) await (await restart(at, day, { record: true })).close();
}
const daysIn = (at) => at.names().map((name) => name.slice(5, 10));

test('files that were away, or come from another folder, go in the order of their writing', async () => {
  const [at, other] = [scene('2026-06-01T12:00'), scene('2026-06-01T12:00')];
  await recordDays(at, '2026-06-01', '2026-06-03');
  fs.renameSync(at.folder, `${at.folder}-away`);
  await recordDays(at, '2026-06-04');
  await recordDays(other, '2026-06-02');
  for (const folder of [`${at.folder}-away`, other.folder]) fs.cpSync(folder, at.folder, { recursive: true });
  // Each file grows to 0.4 MB, so that two fit the limit.
  for (const name of at.names()) fs.truncateSync(join(at.folder, name), 409_600);
  await restart(at, '2026-06-05', { record: true, 'keep-gb': '0.001' });
  expect(daysIn(at)).toEqual(['06-03', '06-04', '06-05']);
  expect(at.logged).toEqual(
    ['06-01', '06-02'].map(
      (day) => `Deleted ${join(at.folder, `2026-${day}_12-00-00.sqlite`)} (0.41 MB) to stay within 0.001 GB.`,
    ),
  );
});

test('a preview counts what switching on or a lower limit then deletes', async () => {
  const at = scene('2026-06-01T12:00');
  await recordDays(at, '2026-06-01', '2026-06-02', '2026-06-03', '2026-06-04');
  const services = await restart(at, '2026-06-05');
  expect(await services.preview('continuous', { keepDays: 3 })).toBeNull();
  await services.change('continuous', { keepDays: 3 });
  expect(say(await services.preview('continuous', { isOn: true }))).toContain('1 file of');
  expect(daysIn(at)).toHaveLength(4);
  await services.change('continuous', { isOn: true });
  expect(say(await services.preview('continuous', { keepDays: 1 }))).toContain('the 2 oldest files');
  expect(daysIn(at)).toEqual(['06-02', '06-03', '06-04', '06-05']);
  await services.change('continuous', { keepDays: 1 });
  expect(daysIn(at)).toEqual(['06-04', '06-05']);
  expect(at.logged).toHaveLength(3);
});

test('limits in doubt delete nothing until they are confirmed, by both flags for one run or else for good', async () => {
  const at = scene('2026-06-01T12:00');
  const { settings } = at.studio;
  await recordDays(at, '2026-06-01', '2026-06-02', '2026-06-03');
  settings.update({
    areLimitsInDoubt: true,
    services: { continuous: { isOn: true, keepDays: 1, keepGb: 5 } },
  });
  let services = await restart(at, '2026-06-04', { 'keep-days': '2' });
  // The flag hides the stored days, so a change of the size alone cannot vouch for them.
  for (const changes of [{ isOn: false }, { isOn: true }, { isOn: true }, { keepGb: 6 }])
    await services.change('continuous', changes);
  expect(say(services.summaries.continuous)).toContain('Nothing is deleted until');
  expect(at.notices.splice(0)).toEqual([expect.stringContaining('both --keep-days and --keep-gb')]);
  await services.close();
  expect(daysIn(at)[0]).toBe('06-01');

  services = await restart(at, '2026-06-04', { 'keep-days': '2', 'keep-gb': 'none' });
  await services.close();
  expect([daysIn(at)[0], at.notices, settings.value.areLimitsInDoubt]).toEqual(['06-02', [], true]);

  services = await restart(at, '2026-06-04');
  expect([daysIn(at)[0], services.views.continuous.areLimitsInDoubt]).toEqual(['06-02', true]);
  expect(say(await services.preview('continuous', { keepDays: 1 }))).toContain('1 file of');
  await services.change('continuous', { keepDays: 1 });
  expect([daysIn(at)[0], at.notices, settings.value.areLimitsInDoubt]).toEqual(['06-03', [], undefined]);
  expect(JSON.stringify(settings.value.services.continuous)).toBe('{"isOn":true,"keepDays":1,"keepGb":6}');
});
