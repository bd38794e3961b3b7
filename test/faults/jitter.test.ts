import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SEED } from '../support/mixed-faults';
import { stillRig } from '../support/still-life';

/** As behind a busy serial server or a weak radio link: one reply in four is late, by up to 150 ms. */
const delays = fc.array(
  fc.oneof({ weight: 3, arbitrary: fc.constant(0) }, { weight: 1, arbitrary: fc.nat(150) }),
  { minLength: 200, maxLength: 200 },
);

// A shifted GPIO18 is the one that gives wrong readings, so it gets the most tries.
test.each([
  ['GPIO18', 'lineDelayMs', 700],
  ['INCR3', 'lineDelayMs', 150],
  ['PWMIO18', 'lineDelayMs', 50],
  ['TEMP12', 'lineDelayMs', 50],
  // Here the board itself is late, and loses what it is sent meanwhile.
  ['GPIO18', 'workingMs', 100],
  ['PWMIO18', 'workingMs', 20],
])('connecting to %s with a jittery %s never leaves it shifted', async (firmware, delay, connections) => {
  const problems = [];
  for (const [run, late] of fc
    .sample(delays, { seed: SEED, numRuns: connections, unbiased: true })
    .entries()) {
    const rig = stillRig(firmware, { rate: 'max' });
    rig.sim[delay] = () => late.pop() ?? 0;
    await rig.connect();
    await rig.nextSamples(20);
    const [trait] = rig.board.view().traits;
    if (rig.wrongSamples().length > 0 || trait.key !== 'trait.tolerated')
      problems.push(`run ${run}: ${trait.key}, ${rig.wrongSamples().length} wrong`);
  }
  expect(problems).toEqual([]);
});

// On a busy computer, replies are read late. When it catches up, they seem to come early.
test.each(['GPIO18', 'INCR3'])(
  'a %s whose replies suddenly come sooner loses no sample',
  async (firmware) => {
    const rig = stillRig(firmware, { rate: 150 });
    await rig.connect();
    rig.sim.lineDelayMs = (now) => (now % 1000 < 500 ? 3 : 0);
    await rig.clock.pass(10_000);
    expect([rig.notices, rig.gaps, rig.wrongSamples()]).toEqual([[], [], []]);
  },
);
