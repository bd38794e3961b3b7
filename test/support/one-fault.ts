import { expect, test } from 'vitest';
import { definitionOf } from '../../src/shared/firmware/registry';
import { FIRMWARES, stillRig } from './still-life';

/** Throws a fault at every firmware, at a slow and the fastest rate, at the start, middle and end of a request or reply. */
export function testFault(name, side, faultAt, { isNoticed = true } = {}) {
  const cases = FIRMWARES.flatMap((firmware) => [
    [firmware, [], 20],
    [firmware, [], 'max'],
    [firmware, ['forgets-5ms'], 150],
  ]);
  test.each(cases)(
    `%s %j at rate %s: ${name} gives no wrong sample, and polling goes on`,
    async (firmware, variants, rate) => {
      const length = definitionOf(firmware).protocol[`${side}Length`];
      const { workingMs = 0 } = definitionOf(firmware).protocol;
      for (const at of [0, 1, length >> 1, length - 1]) {
        const rig = stillRig(firmware, { rate, variants });
        rig.sim.packetSize = at % 2 ? 1 : 32;
        await rig.connect();
        await rig.nextSamples(20);
        rig.sim.faults.push(faultAt(at, workingMs));
        await rig.clock.pass(2000 + workingMs);
        await rig.nextSamples(5);
        expect(rig.sim.faults).toEqual([]);
        // A forgetful GPIO18 can run a garbled request unseen. Its pins then really move, which the mixed faults allow for.
        if (firmware === 'GPIO18' && variants.length > 0 && side === 'request')
          rig.expected = { B0: 1, B1: 0, ADC4: rig.expected.ADC4 };
        expect(rig.wrongSamples()).toEqual([]);
        expect(rig.opened).toBe(1);
        if (isNoticed) expect(rig.gaps.length).toBeGreaterThan(0);
      }
    },
  );
}
