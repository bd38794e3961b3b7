import { join } from 'node:path';
import { expect, test } from 'vitest';
import { MemoryDisk } from '../../test/lives/memory-disk';
import { FakeClock } from '../../test/support/fake-clock';
import { profileOf } from '../../test/support/rig';
import { SettingsFile } from './profiles/settings';
import { mount } from './storage';

const FILE = join('data', 'settings.json');
const COPY = join('data', 'settings.last-good.json');
const board = (id, firmware, fields) => ({
  id,
  address: `COM-${id}`,
  listed: 'connected',
  profile: profileOf(firmware, { onReconnect: 'restore', ...fields }),
});
const GOOD = {
  boards: [board('cellar', 'GPIO18', { channels: { ADC0: { high: 4.25 } } }), board('attic', 'TEMP12')],
  services: { continuous: { isOn: true, keepDays: null, keepGb: null } },
};

async function saved() {
  const clock = new FakeClock();
  const memory = new MemoryDisk();
  const disk = memory.forRun(clock);
  const writes = [];
  const replace = (file, text) => writes.push(file) && disk.replace(file, text);
  mount('data', { clock, disk: { ...disk, replace } });
  const settings = new SettingsFile('data');
  settings.update(GOOD);
  await clock.finish(settings.save());
  writes.length = 0;
  const { files } = memory;
  const edit = (change) => files.set(FILE, change(files.get(FILE))).get(FILE);
  return { clock, memory, files, writes, settings, edit };
}

test.each([
  ['emptied', () => ''],
  ['full of zeros', (text) => '\0'.repeat(text.length)],
  ['cut short', (text) => text.slice(0, text.length / 2)],
  ['with a misspelt limit', (text) => text.replace('"high": 4.25', '"hihg": 4.25')],
  ['with a limit that is no number', (text) => text.replace('4.25', '"warm"')],
  ['with an unknown firmware', (text) => text.replace('"GPIO18"', '"GPIO19"')],
  ['with a misspelt list of boards', (text) => text.replace('"boards"', '"baords"')],
  ['with an illegal size limit', (text) => text.replace('"keepGb": null', '"keepGb": -1')],
])('a file %s loses nothing, is kept, and is mended', async (_, change) => {
  const { clock, files, edit } = await saved();
  const damaged = edit(change);
  const { value, problem } = new SettingsFile('data');
  expect(value).toMatchObject({ ...GOOD, areLimitsInDoubt: true });
  expect([problem.key, files.get(problem.params.file)]).toEqual(['stored.fromCopy', damaged]);
  await clock.pass(1000);
  const next = new SettingsFile('data');
  expect([next.problem, next.value]).toEqual([undefined, value]);
});

test('a missing file comes back from its copy', async () => {
  const { files } = await saved();
  files.delete(FILE);
  expect(new SettingsFile('data')).toMatchObject({ value: GOOD, problem: { key: 'stored.missing' } });
});

test('an edit beside a mistake is kept', async () => {
  const { edit } = await saved();
  edit((text) => text.replace('"high": 4.25', '"high": 3, "colour": "red"'));
  expect(new SettingsFile('data').value.boards[0].profile.channels.ADC0.high).toBe(3);
});

test.each([
  ['an unknown key changes nothing', '"high": 4.25, "colour": "red"', 4.25, 'restore'],
  ['a lost limit makes that board ask before it drives outputs', '"hihg": 4.25', null, 'ask'],
])('without a copy, %s', async (_, typed, high, onReconnect) => {
  const { files, edit } = await saved();
  files.delete(COPY);
  edit((text) => text.replace('"high": 4.25', typed));
  const { value, problem } = new SettingsFile('data');
  expect(problem.key).toBe('stored.leftOut');
  expect(value.boards).toMatchObject([
    { profile: { onReconnect, channels: { ADC0: { high } } } },
    GOOD.boards[1],
  ]);
});

test('on a full disk, the damaged file stays until it can be kept', async () => {
  const { clock, memory, files, edit } = await saved();
  const damaged = edit((text) => text.slice(0, 99));
  memory.isFull = true;
  const settings = new SettingsFile('data');
  await clock.pass(5000);
  expect([files.get(FILE), settings.value.areLimitsInDoubt]).toEqual([damaged, true]);
  memory.isFull = false;
  await clock.pass(60_000);
  expect(files.get(settings.problem.params.file)).toBe(damaged);
  expect(JSON.parse(files.get(FILE))).toMatchObject(GOOD);
});

test('the file of a newer release is used and never written', async () => {
  const { clock, writes, edit } = await saved();
  edit((text) => text.replace('"version": 1', '"version": 2, "rooms": []').replace('4.25', '3'));
  const settings = new SettingsFile('data');
  settings.update({ views: {} });
  await clock.finish(settings.close());
  expect(settings.value.boards[0].profile.channels.ADC0.high).toBe(3);
  expect([settings.problem.key, settings.saveProblem.key]).toEqual(['stored.newer', 'stored.newer']);
  expect([writes, settings.value.areLimitsInDoubt]).toEqual([[], true]);
});

test('a failed save is told once, and tried again with growing gaps', async () => {
  const { clock, memory, files, writes, settings } = await saved();
  const told = [];
  settings.onSaveError = ({ key }) => told.push(key);
  memory.isFull = true;
  settings.update({ boards: [] });
  await clock.pass(62_000);
  expect([writes.length, told, settings.saveProblem.key]).toEqual([6, ['file.diskFull'], 'file.diskFull']);
  memory.isFull = false;
  await clock.pass(2000);
  expect([settings.saveProblem, JSON.parse(files.get(FILE)).boards]).toEqual([undefined, []]);
});

test('quitting saves what had failed', async () => {
  const { clock, memory, files, settings } = await saved();
  memory.isFull = true;
  settings.update({ boards: [] });
  await clock.pass(500);
  memory.isFull = false;
  await clock.finish(settings.close());
  expect(JSON.parse(files.get(FILE)).boards).toEqual([]);
});

test('small changes reach the copy only now and then', async () => {
  const { clock, writes, settings } = await saved();
  for (let second = 0; second < 300; second++) {
    settings.rememberView('chart', `${second}`);
    await clock.pass(1000);
  }
  expect(writes.filter((file) => file === COPY)).toHaveLength(1);
});
