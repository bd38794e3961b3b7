import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SEED } from '../support/mixed-faults';
import { stillRig } from '../support/still-life';

const CONNECTIONS = 700;

/** As behind a busy serial server or a weak radio link: one reply in four is late, by up to 150 ms. */
const delays = fc.array(
  fc.oneof({ weight: 3, arbitrary: fc.constant(0) }, { weight: 1, arbitrary: fc.nat(150) }),
  { minLength: 200, maxLength: 200 },
);

test('connecting to a GPIO18 over a jittery line never leaves it shifted', async () => {
  const problems = [];
  for (const [run, late] of fc
    .sample(delays, { seed: SEED, numRuns: CONNECTIONS, unbiased: true })
    .entries()) {
    const rig = stillRig('GPIO18', { rate: 'max' });
    rig.sim.workingMs = () => late.pop() ?? 0;
    await rig.connect();
    await rig.nextSamples(20);
    const [trait] = rig.board.view().traits;
    if (rig.wrongSamples().length > 0 || trait.key !== 'trait.tolerated')
      problems.push(`run ${run}: ${trait.key}, ${rig.wrongSamples().length} wrong`);
  }
  expect(problems).toEqual([]);
});
