import { expect, test } from 'vitest';
import { BOARDS, FAULTS_PER_RUN, SEED, runMixedFaults, watchTruth } from '../support/mixed-faults';
import { stillRig } from '../support/still-life';

// A quick share of `npm run bench -- faults`.
const RUNS = 4;

test.each(BOARDS)(
  `$title: ${RUNS * FAULTS_PER_RUN} mixed faults give no wrong sample and repeat no action`,
  async (board) => {
    for (let run = 0; run < RUNS; run++) {
      const { totals, problems } = await runMixedFaults(board, SEED + run);
      expect(problems).toEqual([]);
      expect(totals.faults).toBe(FAULTS_PER_RUN);
    }
  },
);

test.each([
  ['INCR3', 20276628],
  ['INCR3 forgets-500ms', 20279105],
  ['INCR3 clock-reads-low', 20280301],
])('%s, seed %i: a harmless shift does not hide a surplus reply byte', async (title, seed) => {
  const board = BOARDS.find((each) => each.title === title);
  expect((await runMixedFaults(board, seed)).problems).toEqual([]);
});

test.each([
  ['GPIO18 usb-16ms', 5012],
  ['GPIO18 usb-16ms', 20264393],
  ['GPIO18 usb-clumps', 20263866],
])("%s, seed %i: a guard outlasts the adapter's wait after a run of quick replies", async (title, seed) => {
  const board = BOARDS.find((each) => each.title === title);
  expect((await runMixedFaults(board, seed)).problems).toEqual([]);
});

test('the judge of these runs catches a sample that shows an earlier state', async () => {
  const rig = stillRig('INCR3');
  const isTrue = watchTruth('INCR3', rig);
  await rig.connect();
  await rig.nextSamples(5);
  await rig.set('POS3=5');
  await rig.nextSamples(40);
  expect(rig.samples.filter((sample) => !isTrue(sample))).toEqual([]);
  const [early] = rig.samples;
  const firstChanged = rig.samples.find(({ values }) => values.POS3 === 5);
  expect(isTrue({ time: firstChanged.time, values: early.values })).toBe(false);
});
