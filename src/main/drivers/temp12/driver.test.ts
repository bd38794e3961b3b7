import { expect, test } from 'vitest';
import { refusalOf } from '../../../../test/support/rig';
import { stillRig } from '../../../../test/support/still-life';

async function fanRig(fan = {}, sensor = {}) {
  const channels = {
    B0: { role: 'ds18b20', high: 25, ...sensor },
    B1: { role: 'ds18b20', low: 3 },
    B5: { role: 'alarm', follows: ['B0.high', 'B1.low'], ...fan },
  };
  const rig = await stillRig('TEMP12', { profile: { channels } }).connect();
  rig.fanAfter = async (celsius, channel = 0) => {
    rig.chip.channels[channel].celsius = celsius;
    await rig.nextSamples(3);
    return rig.last.B5;
  };
  return rig;
}

test('an alarm output follows any of its conditions, with hysteresis in the scaled unit', async () => {
  const rig = await fanRig({}, { factor: 1.8, offset: 32, high: 77 });
  const levels = [];
  for (const celsius of [25.1, 25.2, 24.9, 24.8]) levels.push(await rig.fanAfter(celsius));
  expect([...levels, await rig.fanAfter(2, 1)]).toEqual([0, 1, 1, 0, 1]);
  expect(rig.board.view().alarms).toMatchObject([
    { channel: 'B1', side: 'low', until: null },
    { channel: 'B0', side: 'high', until: expect.any(Number) },
  ]);
});

test.each([
  ['hold', [1, 0]],
  ['on', [1, 1]],
  ['off', [0, 0]],
])('while a reading is missing, "%s" gives %j', async (whenMissing, expected) => {
  const rig = await fanRig({ whenMissing });
  const levels = [];
  for (const before of [30, 20]) {
    await rig.fanAfter(before);
    levels.push(await rig.fanAfter(null));
  }
  expect([levels, rig.last.B0]).toEqual([expected, NaN]);
});

test('applying a profile does not switch an alarm output on the way', async () => {
  const rig = await fanRig({ whenMissing: 'on' });
  await rig.fanAfter(20);
  await rig.apply({ ...rig.board.driver.profile, name: 'New' });
  await rig.nextSamples(3);
  expect(rig.sent('B').filter((hex) => hex.includes('31'))).toEqual([]);
});

test('a channel that does not follow is reported, and one with a number is refused', async () => {
  const rig = await fanRig();
  expect(await refusalOf(rig.set('B3=0'))).toContain('B3 did not follow, so it is not a digital output');
  expect(rig.board.view().detail.disobedient).toEqual(['B3']);
  expect(await refusalOf(rig.set('B4=1', 'C0=1'))).toContain('C0 cannot be set: it reports "19.0°C"');
  expect(await refusalOf(rig.set('B5=1'))).toContain('its role is "Alarm output"');
  expect(rig.chip.channels[4].isOn).toBe(false);
});

test('85 °C is kept, and flagged only after a jump', async () => {
  const rig = await fanRig();
  await rig.fanAfter(85);
  expect([rig.last.B0, rig.board.view().detail.suspect]).toEqual([85, ['B0']]);
  await rig.fanAfter(84);
  await rig.fanAfter(85);
  expect(rig.board.view().detail).toMatchObject({ suspect: [], extremes: { B0: [10, 85] } });
});

test("unknown text is a gap, and HOCH is the board's alarm, not the limit on the PC", async () => {
  const rig = await fanRig();
  rig.chip.channels[0] = { role: 'text', name: 'A', text: 'HOCH' };
  rig.chip.channels[2] = { role: 'text', name: 'B', text: 'ERR' };
  await rig.nextSamples(3);
  expect(rig.last).toMatchObject({ B0: NaN, B2: NaN, B5: 0 });
  expect(rig.board.openAlarms).toMatchObject([{ channel: 'B0', side: 'board-high' }]);
});

test('a value that no DS18B20 can give is a missing reading, and turns no heater on', async () => {
  const rig = await fanRig({ whenMissing: 'off' });
  rig.chip.channels[1] = { role: 'text', name: 'B', text: '-127\x03' };
  await rig.clock.pass(6000);
  expect(rig.samples.filter(({ values }) => values.B5 === 1)).toEqual([]);
  expect(rig.last.B1).toBeNaN();
  expect(rig.board.openAlarms).toMatchObject([{ channel: 'B1', side: 'missing' }]);
});

test('one sample of 85 °C after a jump switches nothing, but a boiler that climbs there does', async () => {
  const rig = await fanRig({}, { high: 84.5 });
  await rig.fanAfter(20);
  rig.chip.channels[0].celsius = 85;
  await rig.nextSamples();
  await rig.fanAfter(20);
  expect(rig.board.view().alarms).toEqual([]);
  await rig.fanAfter(84);
  expect(await rig.fanAfter(85)).toBe(1);
});

test('a cell without a unit has a band of two last digits', async () => {
  const rig = await stillRig('TEMP12', { profile: { channels: { C4: { high: 4.9 } } } }).connect();
  rig.chip.channels[10] = { role: 'text', name: 'A', text: '5.00' };
  await rig.nextSamples(3);
  expect(rig.board.openAlarms).toMatchObject([{ channel: 'C4', side: 'high', value: 5, limit: 4.9 }]);
});
