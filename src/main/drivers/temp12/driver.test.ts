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

test('unknown text is a gap, and HOCH is a HIGH state without a number', async () => {
  const rig = await fanRig();
  rig.chip.channels[0] = { role: 'text', name: 'A', text: 'HOCH' };
  rig.chip.channels[2] = { role: 'text', name: 'B', text: 'ERR' };
  await rig.nextSamples(3);
  expect(rig.last).toMatchObject({ B0: NaN, B2: NaN, B5: 1 });
});
