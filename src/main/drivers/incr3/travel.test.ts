import { expect, test } from 'vitest';
import { createRig, refusalOf } from '../../../../test/support/rig';

async function start(setup, arrange = () => {}) {
  const rig = createRig('INCR3', { profile: { counters: { 1: { keepsTravel: true, ...setup } } } });
  for (const encoder of rig.chip.encoders) Object.assign(encoder, { shaft: 0, indexEvery: undefined });
  arrange(rig);
  await rig.connect();
  await rig.nextSamples(3);
  return rig;
}

async function turn(rig, to) {
  const [encoder] = rig.chip.encoders;
  while (encoder.shaft !== to) {
    encoder.shaft += Math.max(-50, Math.min(50, to - encoder.shaft));
    await rig.nextSamples();
  }
  await rig.nextSamples(3);
}

/** The app is killed, and the same board is found by the next start. */
async function restart(rig, setup, meanwhile) {
  const { totals } = rig.board;
  const { position, revolutions } = meanwhile(rig.chip.encoders[0]);
  return start(setup, (next) => {
    next.sim.reset = () => {};
    Object.assign(next.chip.encoders[0], { position, revolutions });
    next.board.on('driver', () => next.board.resumeTotals(totals));
  });
}

test('TRAVEL is set in its unit, and neither the position nor the speed notices', async () => {
  const rig = await start({ travelPerPulse: 0.5, reversed: true });
  await turn(rig, 100);
  await rig.clock.pass(1000);
  const count = rig.samples.length;
  await rig.set('TRAVEL1=1234.5');
  await rig.nextSamples(5);
  expect(rig.last).toMatchObject({ TRAVEL1: 1234.5, POS1: 100 });
  expect(rig.samples.slice(count).filter(({ values }) => values.SPEED1 !== 0)).toEqual([]);
  await turn(rig, 90);
  expect(rig.last.TRAVEL1).toBe(1239.5);
  expect(await refusalOf(rig.set('TRAVEL1=5s'))).toContain('not a number');
});

test.each([
  ['went on', 5_000_000, 5_009_000],
  ['rested', 1000, 10_000],
  ['went back a little', 900, 9900],
  ['was reset', 0, 10_000],
  ['was reset and went on', 30, 10_030],
])('a counter that %s during a restart', async (_, position, travel) => {
  const rig = await start({});
  await turn(rig, 1000);
  await rig.set('TRAVEL1=10000');
  const next = await restart(rig, {}, () => ({ position, revolutions: 0 }));
  await next.clock.pass(1000);
  expect([next.last.TRAVEL1, next.events]).toEqual([travel, []]);
  expect(next.samples.filter(({ values }) => Math.abs(values.SPEED1) > 0)).toEqual([]);
});

test.each([57_300, 2100])('with an index, the turns to %i during a restart are kept', async (to) => {
  const setup = { indexWired: true };
  const rig = await start(setup, ({ chip }) => (chip.encoders[0].indexEvery = 1000));
  await turn(rig, 3600);
  await rig.set('TRAVEL1=3600');
  const next = await restart(rig, setup, (encoder) => {
    encoder.shaft = to;
    encoder.catchUp(0);
    return encoder;
  });
  expect(next.last.TRAVEL1).toBe(to);
});

test('a load asks for the totals to be stored, or a kill would make it travel', async () => {
  const rig = await start({});
  let stored;
  rig.board.on('totals', () => (stored = rig.board.totals));
  await rig.set('POS1=1000000');
  expect(stored).toMatchObject({ TRAVEL1: 0, POS1: 1_000_000 });
});
