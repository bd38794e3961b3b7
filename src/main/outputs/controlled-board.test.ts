import { describe, expect, test } from 'vitest';
import { refusalOf } from '../../../test/support/rig';
import { stillRig } from '../../../test/support/still-life';

const feedVolts = (pin) => (chip, isHigh) => (chip.terminals.volts = { [pin]: isHigh ? 4 : 1 });

/** On each firmware, one number that can be moved past its limit, and one output that follows it. */
const SCENES = {
  GPIO18: { input: 'ADC0', output: 'B1', mode: { mode: 'output' }, move: feedVolts('C0') },
  PWMIO18: { input: 'ADC0', output: 'B0', mode: { mode: 'output', value: 1 }, move: feedVolts('C0') },
  TEMP12: {
    input: 'C4',
    output: 'B5',
    mode: { role: 'alarm' },
    move: (chip, isHigh) => (chip.channels[10].volts = isHigh ? 4 : 1),
  },
  INCR3: {
    input: 'POS3',
    output: 'D4',
    mode: { mode: 'output' },
    move: (chip, isHigh) => (chip.encoders[2].position = isHigh ? 40 : -40),
  },
};

async function watching(firmware, outputFields = {}, profile = {}) {
  const { input, output, mode, move } = SCENES[firmware];
  const channels = {
    [input]: { high: 3 },
    [output]: { ...mode, follows: [`${input}.high`], activeLow: true, ...outputFields },
  };
  const rig = stillRig(firmware, { profile: { channels, rate: 5, ...profile } });
  move(rig.chip, false);
  await rig.connect();
  rig.levelAfter = async (isHigh) => {
    move(rig.chip, isHigh);
    await rig.clock.pass(1500);
    return rig.last[output];
  };
  return rig;
}

describe.each(Object.keys(SCENES))('%s', (firmware) => {
  const { input, output } = SCENES[firmware];

  test('an active-low output follows a limit, and cannot be set by hand', async () => {
    const rig = await watching(firmware);
    const levels = [];
    for (const isHigh of [false, true, false]) levels.push(await rig.levelAfter(isHigh));
    expect(levels).toEqual([1, 0, 1]);
    expect(rig.board.view().alarms).toMatchObject([
      { channel: input, side: 'high', limit: 3, until: expect.any(Number) },
    ]);
    expect(await refusalOf(rig.set(`${output}=0`))).toMatch(/follows alarms|Alarm output/);
  });

  test('a lost board is an alarm, and control goes on when it returns', async () => {
    const rig = await watching(firmware);
    await rig.levelAfter(true);
    rig.unplug();
    await rig.clock.pass(4000);
    expect(rig.board.openAlarms.map(({ side }) => side)).toEqual(['high']);
    await rig.clock.pass(1500);
    expect(rig.board.openAlarms.map(({ side }) => side)).toEqual(['high', 'lost']);
    rig.isPlugged = true;
    await rig.untilState('live');
    expect([await rig.levelAfter(true), await rig.levelAfter(false)]).toEqual([0, 1]);
    expect(rig.board.openAlarms).toEqual([]);
  });

  test('parking does not wait for the least time', async () => {
    const rig = await watching(firmware, { minOnSeconds: 600 }, { onDisconnect: { [output]: 1 } });
    expect([await rig.levelAfter(true), await rig.levelAfter(false)]).toEqual([0, 0]);
    const before = rig.clock.now();
    await rig.clock.finish(rig.board.close());
    expect(rig.board.parkingFailed).toBe(false);
    expect(rig.clock.now() - before).toBeLessThan(2000);
  });
});

test('a door raises an alarm once it has been open for the delay', async () => {
  const channels = { D2: { alarmWhen: 'high', delaySeconds: 3 } };
  const rig = await stillRig('GPIO18', { profile: { channels, rate: 5 } }).connect();
  await rig.clock.pass(2500);
  expect(rig.board.openAlarms).toEqual([]);
  await rig.clock.pass(1000);
  expect(rig.board.openAlarms).toMatchObject([{ channel: 'D2', side: 'high', limit: null }]);
});

test('an output that the board does not drive is an alarm', async () => {
  const channels = { B0: { high: 5 }, B3: { role: 'alarm', follows: ['B0.high'], activeLow: true } };
  const rig = await stillRig('TEMP12', { profile: { channels } }).connect();
  await rig.clock.pass(5000);
  expect(rig.board.openAlarms).toContainEqual(expect.objectContaining({ channel: 'B3', side: 'undriven' }));
});

test('at a slow rate, "no reading" waits for three polls', async () => {
  const rig = await stillRig('TEMP12', { profile: { channels: { B0: { high: 50 } }, rate: 0.1 } }).connect();
  await rig.nextSamples();
  rig.chip.channels[0].celsius = null;
  await rig.clock.pass(29_000);
  expect(rig.board.openAlarms).toEqual([]);
  await rig.clock.pass(2000);
  expect(rig.board.openAlarms).toMatchObject([{ channel: 'B0', side: 'missing' }]);
});
