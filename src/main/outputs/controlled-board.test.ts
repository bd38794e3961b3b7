import { describe, expect, test } from 'vitest';
import { describeAlarm } from '../../shared/alarms';
import { refusalOf, say } from '../../../test/support/rig';
import { stillRig } from '../../../test/support/still-life';
import { AlarmJournal } from '../alarms/journal';
import { logPins, pinLevelsOf } from '../../../test/support/pin-log';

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
  const rig = stillRig(firmware, { profile: { channels, rate: 2, ...profile } });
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

test("an input's own words name its alarm, and the reason of an output that follows it", async () => {
  const channels = {
    D2: { name: 'Door', alarmWhen: 'high', words: { on: 'Open', off: 'Closed' } },
    B0: { mode: 'output', follows: ['D2.high'] },
  };
  const rig = await stillRig('GPIO18', { profile: { channels, rate: 5 } }).connect();
  await rig.clock.pass(1000);
  expect(rig.board.openAlarms.map((alarm) => say(describeAlarm(alarm)))).toEqual(['D2 Door is Open.']);
  expect(say(rig.board.view().outputs[0].reason)).toBe('D2 Door is Open');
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

describe('a pump on a GPIO18', () => {
  const feed = feedVolts('C0');
  const reasons = ({ board }) => board.view().outputs.map(({ reason }) => say(reason));

  function pumpRig(fields, { profile, ...options } = {}) {
    const channels = { ADC0: { high: 3 }, B1: { mode: 'output', follows: ['ADC0.high'], ...fields } };
    const rig = stillRig('GPIO18', { profile: { channels, rate: 2, ...profile }, ...options });
    feed(rig.chip, true);
    return rig;
  }

  async function runningPump(...args) {
    const rig = await pumpRig(...args).connect();
    await rig.clock.until(() => rig.samples.at(-1)?.values.B1 === 1, 3000);
    return rig;
  }

  test('shows its reason only while it is live', async () => {
    const rig = pumpRig();
    const { board } = rig;
    const facts = () => [board.drivesOutputs, board.mayBeAnother, board.intendedProfile?.rate];
    expect([facts(), board.storedOutputs, reasons(rig)]).toEqual([[false, false, undefined], undefined, []]);
    await rig.connect();
    await rig.nextSamples(2);
    expect([facts(), reasons(rig)]).toEqual([[true, false, 2], ['ADC0 is HIGH']]);
    await rig.apply({ channels: { B1: { mode: 'output' } } });
    expect([board.drivesOutputs, reasons(rig)]).toEqual([false, ['Its rule was removed']]);
    rig.unplug();
    await rig.untilState('lost');
    expect(reasons(rig)).toEqual([]);
  });

  test.each(['parking', 'a kill'])('rests after %s and a restart', async (end) => {
    const options = { profile: { onDisconnect: { B1: 0 } } };
    let shown;
    let stored;
    const first = pumpRig({ minOffSeconds: 300 }, { ...options, save: async () => (stored = shown) });
    first.board.on('change', () => (shown = first.board.storedOutputs));
    await first.connect();
    await first.nextSamples(2);
    if (end === 'parking') {
      await first.clock.finish(first.board.close());
      stored = shown;
    }
    const rig = pumpRig({ minOffSeconds: 300 }, { storedOutputs: () => stored, arrival: () => 'unattended' });
    rig.clock.epoch += 100_000;
    await rig.connect();
    await rig.nextSamples(2);
    expect(rig.last.B1).toBe(0);
    expect(reasons(rig)[0]).toMatch(
      end === 'parking' ? /^Resting for 3 min 2\d s$/ : /^Resting for [45] min/,
    );
  });

  test('has its times stored anew when the system clock is set', async () => {
    const rig = await runningPump({ minOffSeconds: 60 });
    const { since } = rig.board.storedOutputs.B1;
    let shown;
    rig.board.on('change', () => (shown = rig.board.storedOutputs));
    rig.clock.epoch += 3_600_000;
    await rig.nextSamples();
    expect(shown.B1.since).toBe(since + 3_600_000);
  });

  test('does not come back on an old reading', async () => {
    const rig = await runningPump();
    rig.unplug();
    await rig.untilState('lost');
    feed(rig.chip, false);
    const log = logPins(rig.sim);
    rig.isPlugged = true;
    await rig.nextSamples(2);
    expect(log.filter(({ levels }) => levels.B1 === 'high')).toEqual([]);
  });

  test('is not parked if the board may be another', async () => {
    const rig = await pumpRig(
      {},
      { profile: { onDisconnect: { B1: 1 } }, arrival: () => 'doubtful' },
    ).connect();
    expect(rig.board.mayBeAnother).toBe(true);
    await rig.clock.finish(rig.board.close());
    expect(pinLevelsOf(rig.chip).B1).toBe('open');
  });

  test('is "not driven" while it is shorted, and takes no turns while all is well', async () => {
    const rig = await runningPump();
    const sides = () => rig.board.openAlarms.map(({ side }) => side);
    await rig.nextSamples();
    let turns = 0;
    rig.board.on('change', () => turns++);
    await rig.nextSamples(2);
    expect(turns).toBe(0);
    rig.chip.terminals.shorted = { B1: 0 };
    await rig.nextSamples(3);
    expect(sides()).toEqual(['high', 'undriven']);
    rig.chip.terminals.shorted = {};
    await rig.clock.pass(2500);
    expect(sides()).toEqual(['high']);
  });

  test.each([
    ['undriven', null, true],
    ['undriven', 5, false],
    ['missing', null, false],
  ])('after a restart, a "%s" alarm that ended at %s needs a write: %s', async (side, until, hasFailed) => {
    const journal = new AlarmJournal([{ id: 1, boardId: '/dev/test', channel: 'B1', side, until }]);
    const rig = await pumpRig({}, { journal, rate: null }).connect();
    expect(rig.board.outputs.loop.hasFailed('B1')).toBe(hasFailed);
  });

  test('is not switched by a connection that takes no samples', async () => {
    const channels = { B5: { role: 'alarm', follows: ['C0.low'], activeLow: true } };
    const rig = await stillRig('TEMP12', { profile: { channels }, rate: null }).connect();
    expect(rig.chip.channels[5].isOn).toBe(false);
    expect(rig.board.view().outputs[0].reason.key).toBe('reason.noReadingYet');
  });
});

test('a TEMP12 terminal without a role is ours only once it was set by hand', async () => {
  const rig = await stillRig('TEMP12', { profile: { rate: 1 } }).connect();
  expect(rig.board.view().outputs).toEqual([]);
  await rig.set('B5=1');
  expect(rig.board.view().outputs).toMatchObject([{ channel: 'B5', isOn: true }]);
  rig.chip.channels[5].isOn = false;
  await rig.nextSamples(3);
  expect([rig.chip.channels[5].isOn, rig.events]).toEqual([true, [expect.stringContaining('B5')]]);
});
