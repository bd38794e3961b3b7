import { expect, test } from 'vitest';
import { createRig } from '../../../../test/support/rig';

/** `renewedBy` tells which counters got a new frame during some work. */
async function resting(rate = 30) {
  const rig = createRig('INCR3', { profile: { rate } });
  for (const encoder of rig.chip.encoders) Object.assign(encoder, { shaft: 1, indexEvery: undefined });
  await rig.connect();
  await rig.set('POS1=5', 'POS2=0', 'POS3=0');
  await rig.clock.pass(3000);
  const frames = () => rig.board.view().detail.frames;
  const renewedBy = async (work) => {
    const before = frames();
    await work();
    await rig.clock.pass(8000);
    return frames().map((frame, counter) => frame !== before[counter]);
  };
  return { rig, renewedBy };
}

test('movement keeps the frames, and an index pulse renews that of its counter', async () => {
  const { rig, renewedBy } = await resting();
  const [first, , third] = rig.chip.encoders;
  expect(await renewedBy(() => (first.shaft = -80))).toEqual([false, false, false]);
  expect(await renewedBy(() => Object.assign(third, { indexEvery: 50, shaft: 70 }))).toEqual([
    false,
    false,
    true,
  ]);
});

test.each([30, 0.2])(
  'a load at rest keeps the frame, and tells its leap at %s samples a second',
  async (rate) => {
    const { rig, renewedBy } = await resting(rate);
    const place = () => rig.last.POS2 + rig.board.view().detail.shifts[1];
    const start = place();
    await renewedBy(() => (rig.chip.encoders[1].shaft += 40));
    for (const loads of [['POS2=0'], ['DIST2=-2000000000'], ['POS2=7', 'REV2=0', 'DIST2=2000000000']]) {
      expect(await renewedBy(() => rig.set(...loads))).toEqual([false, false, false]);
      expect(place()).toBe(start + 40);
    }
  },
);

test.each([
  [30, 1000],
  [30, 8],
  [0.2, 8],
])('a load renews the frame of a moving axis, at %s samples and %s counts a second', async (rate, pace) => {
  const { rig, renewedBy } = await resting(rate);
  const start = rig.clock.now() / 1000;
  rig.chip.encoders[1].shaft = (seconds) => 1 + pace * (seconds - start);
  await rig.clock.pass(1000);
  expect(await renewedBy(() => rig.set('POS2=0'))).toEqual([false, true, false]);
});

test.each([30, 0.2])(
  'a reset that takes only five counts renews them at %s samples a second',
  async (rate) => {
    const { rig, renewedBy } = await resting(rate);
    expect(await renewedBy(() => undefined)).toEqual([false, false, false]);
    expect(await renewedBy(() => rig.sim.reset())).toEqual([true, true, true]);
  },
);

test('a board that was away may have missed counts', async () => {
  const { rig, renewedBy } = await resting();
  await rig.set('POS1=0');
  const replug = async () => {
    rig.unplug();
    await rig.untilState('lost');
    rig.isPlugged = true;
    await rig.untilState('live');
  };
  expect(await renewedBy(replug)).toEqual([true, true, true]);
});
