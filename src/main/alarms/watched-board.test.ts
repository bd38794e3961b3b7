import { describe, expect, test } from 'vitest';
import { stillRig } from '../../../test/support/still-life';
import { AlarmJournal } from './journal';

const LIMITS = { role: 'ds18b20', high: 50, low: 10, hysteresis: 0 };
const stored = (id, fields) => ({
  ...{ id, boardId: 'cellar', channel: 'B0', label: 'B0', side: 'high', limit: 50, unit: '°C' },
  ...{ value: 60, peak: 60, since: 0, until: null, ...fields },
});

/** A TEMP12 whose sensor B0 has limits. */
function boiler({ entries = [], profile, ...options } = {}) {
  const journal = new AlarmJournal(entries);
  const rig = stillRig('TEMP12', {
    profile: { rate: 1, channels: { B0: LIMITS }, ...profile },
    ...{ journal, id: () => 'cellar', ...options },
  });
  rig.chip.channels[0].celsius = 60;
  rig.read = async (...readings) => {
    for (const celsius of readings) {
      rig.chip.channels[0].celsius = celsius;
      await rig.nextSamples();
    }
  };
  return Object.assign(rig, { journal });
}

describe('an alarm', () => {
  test.each([
    ['HIGH', [60, 70, 65, 20], 70],
    ['LOW', [5, 2, 4, 20], 2],
  ])('%s is journalled with its times and its peak, and announced', async (side, readings, peak) => {
    const rig = boiler();
    const events = [];
    rig.board.on('event', ({ kind, time }) => events.push([kind, time]));
    rig.chip.channels[0].celsius = readings[0];
    await rig.connect();
    await rig.read(...readings);
    const since = rig.samples[0].time;
    const until = rig.samples.at(-1).time;
    expect(rig.journal.entries).toMatchObject([
      { boardId: 'cellar', board: 'TEMP12', value: readings[0], peak, since, until },
    ]);
    expect(events).toEqual([since, until].map((time) => ['alarm', time]));
    expect(rig.events).toEqual([`B0 KESSEL is ${side}.`, `B0 KESSEL is no longer ${side}.`]);
  });

  test.each([
    ['goes on', {}, 1],
    ['without a peak goes on', { peak: null }, 1],
    ['under another limit is another alarm', { limit: 40 }, 2],
    ['in another unit is another alarm', { unit: 'K' }, 2],
    ['that has ended is not taken up', { until: 5 }, 2],
  ])('from before a restart %s', async (_, fields, count) => {
    const rig = await boiler({ entries: [stored(1, fields)] }).connect();
    await rig.read(60);
    expect(rig.journal.entries).toHaveLength(count);
    expect(rig.board.openAlarms).toMatchObject([{ id: count, peak: 60 }]);
  });

  test('from before a restart keeps its peak and its unit until there is a reading', async () => {
    const rig = await boiler({
      entries: [stored(1, { side: 'low', limit: 10, peak: 3, unit: 'K' })],
    }).connect();
    expect(rig.journal.entries).toMatchObject([{ peak: 3, until: null }]);
  });

  test.each([
    ['ends on disconnecting', undefined, false],
    ['stays open on quitting', { keepAlarms: true }, true],
  ])('%s, and nothing is judged afterwards', async (_, options, isOpen) => {
    const rig = await boiler().connect();
    await rig.read(60);
    await rig.clock.finish(rig.board.close(options));
    await rig.board.close();
    await rig.clock.pass(10_000);
    expect(rig.journal.entries.map(({ until }) => until === null)).toEqual([isOpen]);
    expect(rig.clock.pendingTimers).toBe(0);
  });

  test("of the board's own is journalled", async () => {
    const rig = await boiler({ profile: { channels: {} } }).connect();
    rig.chip.channels[0] = { role: 'text', name: 'A', text: 'HOCH' };
    await rig.nextSamples(2);
    expect(rig.board.openAlarms).toMatchObject([{ channel: 'B0', side: 'board-high' }]);
  });
});

describe('watching', () => {
  test('leaves stored alarms alone on a connection that takes no samples', async () => {
    const rig = await boiler({ entries: [stored(1)], rate: null }).connect();
    await rig.clock.finish(rig.board.close());
    expect(rig.journal.entries).toEqual([stored(1)]);
  });

  test('stops when the connection has failed', async () => {
    const rig = boiler({ firmware: 'TEMP12' });
    rig.unplug();
    await expect(rig.connect()).rejects.toThrow('port.missing');
    await rig.clock.pass(6000);
    expect([rig.journal.entries, rig.clock.pendingTimers]).toEqual([[], 0]);
  });

  test('at the highest rate, "no reading" takes 5 s', async () => {
    const rig = boiler({ rate: 'max' });
    rig.sim.workingMs = () => 100;
    await rig.connect();
    rig.chip.channels[0].celsius = null;
    await rig.clock.pass(5500);
    expect(rig.board.openAlarms).toContainEqual(expect.objectContaining({ side: 'missing' }));
  });
});

describe('a board', () => {
  test('shows its newest 200 alarms, and every open one', () => {
    const entries = Array.from({ length: 203 }, (_, id) => stored(id, { until: id === 202 ? null : 1 }));
    const { alarms, lastingId } = boiler({ entries }).board.view();
    expect([lastingId, alarms.slice(199).map(({ id }) => id)]).toEqual(['cellar', [199, 202]]);
  });

  test('takes its alarms along to another id', async () => {
    const rig = await boiler().connect();
    await rig.read(60);
    let shown;
    rig.board.on('change', () => (shown = rig.board.view()));
    rig.board.rename('attic');
    expect(shown).toMatchObject({ lastingId: 'attic', alarms: [{ boardId: 'attic' }] });
    expect(rig.board.openAlarms).toMatchObject([{ boardId: 'attic' }]);
  });

  test('remembers its first id, under which its recordings stand', () => {
    const { board } = boiler();
    for (const id of ['attic', 'shed']) board.rename(id);
    expect(board.firstId).toBe('cellar');
  });

  test('keeps its number only as long as it keeps its name', async () => {
    const rig = boiler({ profile: { name: 'Boiler' } });
    const { board } = rig;
    expect(board.name).toBeUndefined();
    board.naming = { name: 'Sauna', number: 2 };
    expect(board.name).toMatch(/^Sauna\D+2/);
    await rig.connect();
    expect(board.name).toBe('Boiler');
  });
});

describe('the end of an alarm', () => {
  const edit = (rig, fields) => rig.apply({ rate: 1, channels: { B0: { ...LIMITS, ...fields } } });
  const story = ({ journal }) => journal.entries.map(({ limit, reason }) => [limit, reason]).reverse();

  test.each([
    ['the reading is back', (rig) => rig.read(20), [[50, 'back']]],
    ['a disconnect', (rig) => rig.clock.finish(rig.board.close()), [[50, 'unwatched']]],
    ['a limit that is gone', (rig) => edit(rig, { high: undefined }), [[50, 'unwatched']]],
    ['a limit that is no longer crossed', (rig) => edit(rig, { high: 70 }), [[50, 'changed']]],
    ['a scale that hides the crossing', (rig) => edit(rig, { offset: -30 }), [[50, 'changed']]],
    [
      'a limit that is still crossed',
      (rig) => edit(rig, { high: 55 }),
      [
        [50, 'changed'],
        [55, undefined],
      ],
    ],
  ])('says what happened: %s', async (_, happen, expected) => {
    const rig = await boiler().connect();
    await rig.read(60);
    await happen(rig);
    await rig.clock.pass(3000);
    expect(story(rig)).toEqual(expected);
    expect(rig.events.some((text) => text.includes('is no longer HIGH'))).toBe(expected[0][1] === 'back');
  });

  test('after a restart with a higher limit raises no new one before there is a reading', async () => {
    const rig = boiler({ entries: [stored(1, { limit: 40 })] });
    rig.chip.channels[0].celsius = 45;
    await rig.connect();
    await rig.read(45, 45);
    expect(story(rig)).toEqual([[40, 'changed']]);
  });

  test('is not given for dropouts while the sensor stays dead', async () => {
    const rig = await boiler().connect();
    await rig.read(20, null, null, 20, null, null, 20, null, null);
    await rig.clock.pass(700_000);
    const dropouts = () => rig.journal.entries.find(({ side }) => side === 'dropouts');
    expect(dropouts().until).toBe(null);
    await rig.read(20, 20);
    expect(dropouts().reason).toBe('back');
  });
});
