import { expect, test } from 'vitest';
import { connectedRig, createRig, refusalOf } from '../../../test/support/rig';
import { FIRMWARE_NAMES } from '../../shared/firmware/registry';
import { setRate } from '../outputs/commands';

const SUMS = { F1: { formula: 'count(D4)' }, F2: { formula: 'integral(D4)', unit: 's' } };

async function doorRig(channels = SUMS, rate = 10) {
  const rig = await connectedRig('GPIO18', { profile: { rate, channels } });
  const hold = async (volts, ms = 1000) => {
    rig.chip.terminals.volts.D4 = volts;
    await rig.clock.pass(ms);
  };
  await hold(0);
  return Object.assign(rig, { hold });
}

test.each(FIRMWARE_NAMES)(
  'on %s a formula comes and goes with an Apply, and outlasts a reconnect',
  async (firmware) => {
    const rig = await connectedRig(firmware);
    const own = rig.board.channels.length;
    await rig.apply({ channels: { F7: { formula: '6 * 7', high: 40 } } });
    rig.board.reopen();
    await rig.clock.pass(5000);
    expect([rig.last.F7, rig.board.view().channels.length]).toEqual([42, own + 1]);
    expect(rig.board.openAlarms).toMatchObject([{ channel: 'F7', side: 'high' }]);
    await rig.apply({});
    await rig.nextSamples(2);
    expect([Object.keys(rig.last).length, rig.board.openAlarms]).toEqual([own, []]);
  },
);

test('nothing is summed or counted while the board is away', async () => {
  const rig = await doorRig();
  await rig.hold(5, 3000);
  await rig.hold(0);
  expect(rig.last).toMatchObject({ F1: 1, F2: expect.closeTo(3, 0) });
  const { F2 } = rig.last;
  rig.unplug();
  await rig.hold(5, 60_000);
  rig.isPlugged = true;
  const count = rig.samples.length;
  await rig.nextSamples();
  expect(rig.samples[count].values).toMatchObject({ D4: 1, F1: 1, F2 });
});

test('a process that stood still has a gap, and a slow rate has none', async () => {
  const rig = await doorRig({ F1: { formula: 'integral(1)' } }, 0.1);
  await rig.clock.pass(60_000);
  await rig.clock.finish(setRate(rig.board, 10));
  await rig.clock.pass(1000);
  const elapsed = () => (rig.samples.at(-1).time - rig.samples[0].time) / 1000;
  expect(rig.last.F1).toBeCloseTo(elapsed(), 2);
  rig.clock.time += 600_000;
  await rig.nextSamples(5);
  expect(elapsed() - rig.last.F1).toBeCloseTo(600, 0);
});

test('an edit keeps the sums that it leaves in place, and tells of one that it ends', async () => {
  const rig = await doorRig();
  await rig.set('F1=10', 'F2=500');
  await rig.apply({
    channels: { F1: { formula: 'COUNT( d4 ) * 2', name: 'Door' }, F2: SUMS.F2, F3: SUMS.F1 },
  });
  await rig.hold(0);
  expect([rig.last, rig.notices]).toMatchObject([{ F1: 20, F2: 500, F3: 0 }, []]);
  await rig.apply({ channels: { F1: { formula: 'count(D5)' }, F2: SUMS.F2 } });
  await rig.hold(0);
  expect(rig.last).toMatchObject({ F1: 0, F2: 500 });
  expect(rig.notices).toEqual(['The edit has ended the sum of F1 Door. It stood at 20.']);
});

test('setting a sum is no rate, and a refused command sets nothing', async () => {
  const rig = await doorRig({ ...SUMS, F3: { formula: 'rate(F1)' } });
  await rig.set('F1=1234,5');
  await rig.hold(0);
  expect(rig.samples.filter(({ values }) => values.F3 > 0)).toEqual([]);
  expect(await refusalOf(rig.set('F1=1', 'F3=1'))).toContain('F3 cannot be set; these can: F1, F2.');
  expect(await refusalOf(rig.set('F1=1', 'B0=1'))).toContain('B0');
  expect(await refusalOf(rig.set('F1=5%'))).toContain('not a number');
  expect(await refusalOf(rig.set('F1=1e300'))).toContain('out of range');
  await rig.hold(5);
  expect(rig.last.F1).toBe(1235.5);
});

test('stored totals go to the sums that they came from', async () => {
  const rig = createRig('GPIO18', { profile: { channels: SUMS } });
  rig.board.on('driver', () => rig.board.resumeTotals({ 'F1 count(D4)': 7, 'F1 count(D5)': 9 }));
  expect(rig.board.totals).toBeUndefined();
  await rig.connect();
  expect(rig.board.totals).toEqual({ 'F1 count(D4)': 7, 'F2 integral(D4)': 0 });
});
