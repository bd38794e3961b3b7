import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { WIRINGS } from '../../../test/lives/wiring';
import { refusalOf, say } from '../../../test/support/rig';
import { stillRig } from '../../../test/support/still-life';
import { overrideOutputs } from './override';

beforeAll(() => void vi.stubEnv('TZ', 'Europe/Berlin'));
afterAll(() => void vi.unstubAllEnvs());

const volts = (chip, value) => (chip.terminals.volts = { C0: value / 10 });
const adc = {
  sensor: 'ADC0',
  keys: { factor: 10, unit: '°C' },
  pin: 'B0',
  mode: { mode: 'output' },
  feed: volts,
};
const SCENES = {
  GPIO18: adc,
  PWMIO18: adc,
  TEMP12: {
    sensor: 'C0',
    keys: {},
    pin: 'B5',
    mode: { role: 'output' },
    feed: (chip, value) => (chip.channels[6].celsius = value),
  },
  INCR3: {
    sensor: 'POS3',
    keys: {},
    pin: 'D4',
    mode: { mode: 'output' },
    feed: (chip, value) => (chip.encoders[2].position = value),
  },
};

/** It is 05:59 on a Thursday, and the sensor reads 19. */
async function controlled(firmware, ruleOf) {
  const { sensor, keys, pin, mode, feed } = SCENES[firmware];
  const fieldsWith = (rule) => ({
    onReconnect: 'restore',
    rate: 2,
    channels: { [sensor]: keys, [pin]: { ...mode, ...rule } },
  });
  const rig = stillRig(firmware, { profile: fieldsWith(ruleOf(sensor)) });
  rig.clock.epoch = Date.parse('2026-12-24T05:59+01:00');
  feed(rig.chip, 19);
  await rig.connect();
  const after = (seconds) => rig.clock.pass(1000 * seconds).then(() => rig.last[pin]);
  await after(1.5);
  return Object.assign(rig, {
    pin,
    sensor,
    after,
    edit: (rule, sensorKeys = keys) =>
      rig.apply({ ...fieldsWith(rule), channels: { [sensor]: sensorKeys, [pin]: { ...mode, ...rule } } }),
    at: (value) => (feed(rig.chip, value), after(1.5)),
    reason: () => say(rig.board.view().outputs.find(({ channel }) => channel === pin).reason),
    override: (level, seconds) =>
      rig.clock.finish(overrideOutputs(rig.board, [{ channel: pin, level }], seconds, {})),
    acknowledge: () => rig.board.journal.acknowledge(() => true, 0),
    alarms: () => rig.board.openAlarms.map(({ side }) => side),
  });
}

const heater = (fields) => (sensor) => ({ thermostat: { sensor, onAt: 18, offAt: 20 }, ...fields });
const MORNING = [{ from: '06:00', to: '06:01' }];

describe.each(Object.keys(SCENES))('%s', (firmware) => {
  test('a thermostat heats between its two values, and its cycle is no alarm', async () => {
    const rig = await controlled(firmware, heater());
    const levels = [];
    for (const value of [19, 17, 19, 21, 19, 17]) levels.push(await rig.at(value));
    expect(levels).toEqual([0, 1, 1, 0, 0, 1]);
    expect(rig.reason()).toMatch(/^Until .* rises to 20/);
    expect(rig.board.journal.entries).toEqual([]);
    expect(await refusalOf(rig.set(`${rig.pin}=0`))).toMatch(/Nothing was written/);
    await rig.clock.finish(rig.board.close());
    expect(WIRINGS[firmware].levelOf(rig.chip, rig.pin)).toBe('low');
  });

  test('an output that was on by hand goes off when its new thermostat does not call for it', async () => {
    const rig = await controlled(firmware, () => ({}));
    await rig.set(`${rig.pin}=1`);
    await rig.edit(heater()(rig.sensor));
    expect(await rig.at(19)).toBe(0);
  });

  test('it cools if onAt is the higher', async () => {
    const rig = await controlled(firmware, (sensor) => ({ thermostat: { sensor, onAt: 20, offAt: 18 } }));
    expect([await rig.at(21), await rig.at(19), await rig.at(17)]).toEqual([1, 1, 0]);
    expect(rig.reason()).toMatch(/rises to 20/);
  });

  test('a timer switches by the present time, also when the clock is set, and misses its board', async () => {
    const rig = await controlled(firmware, () => ({ schedule: MORNING }));
    expect([await rig.after(1), rig.reason()]).toEqual([0, 'By its timer until 06:00']);
    expect([await rig.after(60), rig.reason()]).toEqual([1, 'By its timer until 06:01']);
    rig.clock.epoch += 3_600_000;
    expect([await rig.after(2), rig.reason()]).toEqual([0, 'By its timer until Fri 06:00']);
    rig.unplug();
    await rig.after(6);
    expect(rig.alarms()).toEqual(['lost']);
  });

  test('a schedule is the window of another rule', async () => {
    const rig = await controlled(firmware, heater({ schedule: MORNING }));
    expect([await rig.at(17), await rig.after(60)]).toEqual([0, 1]);
    expect(rig.reason()).toMatch(/at most until 06:01$/);
    expect([await rig.at(21), await rig.at(17), await rig.after(60)]).toEqual([0, 1, 0]);
  });

  test('too long on is off until that is acknowledged, whatever else is asked', async () => {
    const rig = await controlled(firmware, heater({ maxOnSeconds: 10 }));
    expect([await rig.at(17), await rig.after(7), await rig.after(4)]).toEqual([1, 1, 0]);
    expect(rig.alarms()).toEqual(['overtime']);
    expect(await refusalOf(rig.override(1, 5))).toMatch(/until that alarm is acknowledged/);
    await rig.edit(heater()(rig.sensor));
    rig.unplug();
    await rig.after(1);
    rig.isPlugged = true;
    await rig.untilState('live');
    expect(await rig.after(20)).toBe(0);
    rig.acknowledge();
    expect(await rig.after(2)).toBe(1);
    expect(rig.board.journal.entries).toMatchObject([{ side: 'overtime', reason: 'acknowledged' }]);
  });

  test('an output that was set by hand does not return after too long on', async () => {
    const rig = await controlled(firmware, () => ({ maxOnSeconds: 5 }));
    await rig.set(`${rig.pin}=1`);
    expect([await rig.after(3), await rig.after(4)]).toEqual([1, 0]);
    expect(await refusalOf(rig.set(`${rig.pin}=1`))).toMatch(/until that alarm is acknowledged/);
    rig.acknowledge();
    expect([await rig.after(2), rig.alarms()]).toEqual([0, []]);
    await rig.set(`${rig.pin}=1`);
    expect(await rig.after(2)).toBe(1);
  });

  test('an override outranks the rule and its least on time, and ends by itself or on "auto"', async () => {
    const rig = await controlled(firmware, heater({ minOnSeconds: 5, minOffSeconds: 8 }));
    await rig.at(17);
    expect(await rig.override(0, 10)).toMatchObject([{ isOn: false, override: { isOn: false } }]);
    expect([await rig.after(8), await rig.after(4)]).toEqual([0, 1]);
    expect(rig.events.at(-1)).toMatch(/override of .* has ended/);
    await rig.after(5);
    await rig.at(21);
    await rig.override(1, 60);
    expect(rig.reason()).toMatch(/^Resting/);
    expect([await rig.after(1), await rig.after(15)]).toEqual([0, 1]);
    await rig.override(null);
    expect(await rig.after(1.5)).toBe(0);
  });

  test('an override outlasts an edit, also of an output that has never switched', async () => {
    const rig = await controlled(firmware, heater());
    await rig.override(0, 60);
    await rig.edit(heater({ minOnSeconds: 1 })(rig.sensor));
    expect(await rig.at(17)).toBe(0);
  });

  test('an overridden output that is set by hand refuses commands, and returns to its level', async () => {
    const rig = await controlled(firmware, () => ({}));
    await rig.set(`${rig.pin}=0`);
    await rig.override(1, 5);
    expect(await refusalOf(rig.set(`${rig.pin}=0`))).toMatch(/overridden for another 5 s/);
    expect([await rig.after(2), await rig.after(5)]).toEqual([1, 0]);
  });
});

test('a thermostat watches its sensor, and goes off without it', async () => {
  const rig = await controlled('TEMP12', heater({ minOnSeconds: 600 }));
  expect([await rig.at(17), await rig.at(null), await rig.after(5)]).toEqual([1, 0, 0]);
  expect(rig.alarms()).toEqual(['missing']);
});

test('"hold" does not go on holding an override that has ended', async () => {
  const rig = await controlled('TEMP12', heater({ whenMissing: 'hold' }));
  await rig.at(null);
  await rig.override(1, 5);
  expect([await rig.after(2), await rig.after(5)]).toEqual([1, 0]);
});

test('a reading in the old unit does not switch a thermostat in the new one', async () => {
  const rig = await controlled('TEMP12', heater());
  const from = rig.samples.length;
  await rig.edit(
    { thermostat: { sensor: 'C0', onAt: 64.4, offAt: 68 } },
    { unit: '°F', factor: 1.8, offset: 32 },
  );
  await rig.after(3);
  expect(new Set(rig.samples.slice(from).map(({ values }) => values.B5))).toEqual(new Set([0]));
});

test('an override is all or nothing, and only for a digital output', async () => {
  const rig = await controlled('GPIO18', heater());
  const both = [
    { channel: 'B0', level: 1 },
    { channel: 'D2', level: 1 },
  ];
  expect(await refusalOf(rig.clock.finish(overrideOutputs(rig.board, both, 5, {})))).toMatch(
    /^D2 is not set up/,
  );
  expect(await rig.after(1)).toBe(0);
});
