import { describe, expect, test } from 'vitest';
import { pump, relay } from '../../../test/support/kept-outputs';
import { say } from '../../../test/support/rig';
import { stillRig } from '../../../test/support/still-life';
import { AlarmJournal } from '../alarms/journal';
import { overrideOutputs } from './override';

async function connected(channels, { profile, ...options } = {}) {
  const rig = await stillRig('GPIO18', { profile: { channels, rate: 2, ...profile }, ...options }).connect();
  rig.override = async (seconds, ...pairs) => {
    const requests = pairs.map(([channel, level]) => ({ channel, level }));
    return rig.clock.finish(overrideOutputs(rig.board, requests, seconds, {}));
  };
  rig.told = [];
  rig.board.on('event', ({ kind, message }) => rig.told.push(`${kind}: ${say(message)}`));
  rig.board.on('change', () => (rig.stored = rig.board.storedOutputs));
  return rig;
}

describe('an override', () => {
  test('names each output once, and needs a time unless all go back to "auto"', async () => {
    const rig = await connected({ B0: relay(), B1: relay() });
    await expect(rig.override(5, ['B0', 1], ['B0', 0])).rejects.toThrow('set.twice {"channel":"B0"}');
    await expect(rig.override(undefined, ['B0', null], ['B1', 1])).rejects.toThrow('override.needsTime');
    expect([rig.board.driver.levels, rig.told]).toMatchObject([{ B0: 0, B1: 0 }, []]);
  });

  test('tells of its beginning and its end, and needs the app meanwhile', async () => {
    const rig = await connected({ B0: relay({ name: 'Pump' }), B1: relay({ activeLow: true }), B2: relay() });
    await rig.set('B0=1');
    await rig.override(2, ['B0', 0], ['B1', 0]);
    expect(rig.board.drivesOutputs).toBe(true);
    await rig.override(undefined, ['B0', null], ['B2', null]);
    await rig.clock.pass(2500);
    expect(rig.told).toEqual([
      'change: B0 Pump is overridden to off for 2 s.',
      'change: B1 is overridden to on for 2 s.',
      'change: The override of B0 Pump has ended.',
      'change: The override of B1 has ended.',
    ]);
    expect(rig.board.drivesOutputs).toBe(false);
  });

  test('is stored as over, even if its end switches nothing', async () => {
    const rig = await connected({ B0: relay() });
    await rig.override(1, ['B0', 0]);
    expect(rig.stored.B0.override).toMatchObject({ isOn: false, seconds: 1 });
    await rig.clock.pass(1500);
    expect(rig.stored.B0.override).toBeUndefined();
  });

  test('says so if the pin does not take its level, and stands', async () => {
    const rig = await connected({ B0: relay() });
    rig.chip.terminals.shorted = { B0: 0 };
    await expect(rig.override(5, ['B0', 1])).rejects.toThrow('override.notWritten {"channel":"B0"}');
    expect(rig.board.outputs.limits.overridden).toEqual(['B0']);
  });

  test('says so if it cannot switch off an output on a board that may be another', async () => {
    const channels = { B5: { role: 'alarm', follows: ['C0.low'], activeLow: true } };
    const rig = await stillRig('TEMP12', { profile: { channels }, arrival: () => 'doubtful' }).connect();
    const off = overrideOutputs(rig.board, [{ channel: 'B5', level: 1 }], 5, {});
    await expect(rig.clock.finish(off)).rejects.toThrow('override.notWritten');
  });
});

describe('too long on', () => {
  const alarm = (id, channel, side, fields) => ({
    ...{
      id,
      boardId: '/dev/test',
      channel,
      label: channel,
      side,
      limit: null,
      unit: '',
      since: 0,
      until: null,
    },
    ...fields,
  });

  test.each([
    ['overtime', null, 0],
    ['overtime', 5, 1],
    ['missing', null, 1],
  ])('after a restart, a "%s" alarm that ended at %s leaves the level at %i', async (side, until, level) => {
    const journal = new AlarmJournal([alarm(1, 'B0', side, { until })]);
    const { board } = await connected({ B0: relay({ level: 1, maxOnSeconds: 60 }) }, { journal });
    expect([board.driver.levels.B0, board.drivesOutputs]).toEqual([level, true]);
  });

  test('is released only by the acknowledgement of its own alarm', async () => {
    const limit = { maxOnSeconds: 1 };
    const rig = await connected({ ADC0: { high: 1 }, B0: relay(limit), B1: relay(limit) });
    const tripped = () => ['B0', 'B1'].filter((pin) => rig.stored[pin].isTripped);
    const acknowledge = (id) => rig.board.journal.acknowledge(({ channel }) => channel === id, 0);
    await rig.set('B0=1', 'B1=1');
    await rig.clock.pass(1500);
    acknowledge('ADC0');
    await rig.clock.pass(500);
    expect(tripped()).toEqual(['B0', 'B1']);
    acknowledge('B1');
    await rig.clock.pass(500);
    expect(tripped()).toEqual(['B0']);
  });
});

test('only the pins that the owner chooses are parked', async () => {
  const options = { profile: { onDisconnect: { B0: 1, B1: 1 } }, parks: (pin) => pin === 'B1' };
  const rig = await connected({ B0: pump(), B1: relay() }, options);
  expect(rig.board.parkingLevels()).toEqual([{ channel: 'B1', value: 1 }]);
});
