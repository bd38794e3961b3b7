import { expect, test } from 'vitest';
import { connectedRig, refusalOf } from '../../../../test/support/rig';
import { stillRig } from '../../../../test/support/still-life';

const commandsOf = (rig) =>
  rig.requests.filter(([code]) => code).map((request) => Buffer.from(request.subarray(0, 2)).toString('hex'));

test('without a profile, connecting sends no command', async () => {
  expect(commandsOf(await stillRig('INCR3').connect())).toEqual([]);
});

test('port D gets its levels before its directions, and old outputs are let go first', async () => {
  const channels = { D2: { mode: 'output', level: 1 }, D6: { mode: 'output' } };
  const rig = await stillRig('INCR3', { profile: { clockHz: 1000, channels } }).connect();
  await rig.apply({ channels: { D3: { mode: 'output', level: 1 } } });
  expect(commandsOf(rig)).toEqual(['5808', '5904', '5a44', '5a00', '5908', '5a08']);
});

test("loads take the user's unit and the unsigned spelling, and leave travel and speed alone", async () => {
  const rig = await stillRig('INCR3', {
    profile: { counters: { 1: { travelPerPulse: 0.005, reversed: true } } },
  }).connect();
  await rig.set('DIST1=12,5', 'POS2=4294967295', 'REV3=65535');
  await rig.nextSamples(50);
  expect(rig.last).toMatchObject({
    POS1: -2500,
    DIST1: 12.5,
    POS2: -1,
    REV3: -1,
    TRAVEL1: 0,
    TRAVEL2: 0,
    TRAVEL3: 0,
  });
  expect(rig.samples.filter(({ values }) => values.SPEED1 || values.SPEED2 || values.SPEED3)).toEqual([]);
});

test('a turning encoder can be zeroed and preset at any moment without a spike', async () => {
  const rig = await connectedRig('INCR3', { profile: { counters: { 2: { indexWired: true } } } });
  await rig.clock.pass(2000);
  const from = rig.samples.length;
  for (let round = 0; round < 60; round++) {
    await rig.set(round % 2 ? 'POS2=0' : 'POS2=100000', 'REV2=7');
    await rig.clock.pass(37 * (round % 7));
  }
  const speeds = rig.samples.slice(from).map(({ values }) => values.SPEED2);
  expect([Math.min(...speeds) > 700, Math.max(...speeds) < 800]).toEqual([true, true]);
});

test('a load that does not arrive is reported', async () => {
  const rig = await stillRig('INCR3').connect();
  rig.sim.onRequest = () => (rig.chip.encoders[1].position = -77);
  expect(await refusalOf(rig.set('POS2=0'))).toContain('POS2 reads -77 after loading 0');
});

test('one bad assignment keeps all from being written', async () => {
  const rig = await stillRig('INCR3').connect();
  for (const bad of ['POS2=4294967296', 'REV1=-32769', 'POS1=1.5', 'B0=1', 'D6=1', 'D2=1', 'SPEED1=0']) {
    expect(await refusalOf(rig.set('POS3=1', bad))).toContain('Nothing was written');
  }
  expect(commandsOf(rig)).toEqual([]);
});

test.each([
  [false, 'incr3.orderRight'],
  [true, 'incr3.orderWrong'],
])('the byte-order check (high byte first: %s) restores the count', async (isHighFirst, key) => {
  const rig = stillRig('INCR3');
  rig.chip.sendsRevolutionsHighFirst = isHighFirst;
  await rig.connect();
  expect([(await rig.act('checkByteOrder', '2')).key, rig.chip.encoders[1].revolutions]).toEqual([
    key,
    0x0506,
  ]);
});

test('the byte-order check refuses a turning encoder', async () => {
  const rig = await connectedRig('INCR3');
  expect(await refusalOf(rig.act('checkByteOrder', '2'))).toContain('Axis 2 is moving');
  expect(commandsOf(rig)).toEqual([]);
});

test.each([10, 50, 150, 'max'])(
  'at %s/s, a load is no travel, at whatever moment of a poll it comes',
  async (rate) => {
    const rig = await stillRig('INCR3', { rate }).connect();
    await rig.clock.pass(500);
    for (let load = 1; load <= 300; load++) {
      await rig.clock.pass(0.7 * load);
      await rig.set(`POS1=${1000 * load}`);
    }
    await rig.nextSamples(3);
    expect(rig.last.POS1).toBe(300_000);
    expect(rig.samples.filter(({ values }) => values.TRAVEL1 || values.SPEED1).slice(0, 1)).toEqual([]);
  },
);
