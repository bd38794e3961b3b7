import { expect, test } from 'vitest';
import { PRESET_RATES } from '../../src/shared/firmware/profile-base';
import { FakeClock } from '../support/fake-clock';
import { BOARDS, FAULTS_PER_RUN, SEED, runMixedFaults } from '../support/mixed-faults';
import { connectedRig, rateOf } from '../support/rig';

/** Windows fires timers only this often. */
const tick = 15.6;
const FASTEST = { GPIO18: 150, INCR3: 150, PWMIO18: 50, TEMP12: 20 };

const cases = Object.entries(FASTEST).flatMap(([firmware, fastest]) =>
  [[], ['forgets-5ms']].map((variants) => [
    firmware,
    variants,
    PRESET_RATES.filter((rate) => rate <= fastest),
  ]),
);

test.each(cases)('%s %j holds every preset rate', async (firmware, variants, rates) => {
  for (const rate of rates) {
    const clock = Object.assign(new FakeClock(), { tick });
    const rig = await connectedRig(firmware, { clock, variants, rate });
    const measured = await rateOf(rig, Math.max(2, 5 / rate));
    expect.soft(Math.abs(measured / rate - 1), `${measured}/s for ${rate}/s`).toBeLessThanOrEqual(0.025);
    expect(rig.gaps).toEqual([]);
  }
});

test.each([50, 150])('at %d/s a guard takes one tick, which is not taken for a stall', async (rate) => {
  const rig = await connectedRig('GPIO18', { clock: Object.assign(new FakeClock(), { tick }), rate });
  await rig.clock.pass(3000);
  const times = rig.samples.slice(rate).map(({ time }) => time);
  expect(Math.max(...times.slice(1).map((time, index) => time - times[index]))).toBeLessThan(2 * tick + 1);
});

test.each(BOARDS)('$title: mixed faults give no wrong sample and repeat no action', async (board) => {
  const { totals, problems } = await runMixedFaults(board, SEED + 100, { tick });
  expect(problems).toEqual([]);
  expect(totals.faults).toBe(FAULTS_PER_RUN);
});
