import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Motion } from './motion';

const SETUP = { pulsesPerRevolution: 100, indexWired: true };

/** Counts pulse by pulse, as the datasheet describes it. */
function encoder(shaft, position = 0, revolutions = 0, turn = 100) {
  return {
    turn(pulses) {
      for (let pulse = 0; pulse < Math.abs(pulses); pulse++) {
        shaft += Math.sign(pulses);
        position = (position + Math.sign(pulses)) | 0;
        if (shaft % turn === 0)
          [position, revolutions] = [0, ((revolutions + Math.sign(pulses)) << 16) >> 16];
      }
      return { position, revolutions };
    },
  };
}

test('once an index has passed, travel is exact through any turning and reversing', () => {
  fc.assert(
    fc.property(
      fc.array(fc.integer({ min: -95, max: 95 }), { maxLength: 200, size: 'max' }),
      fc.constantFrom(0, 32766, -32767),
      (moves, revolutions) => {
        const [wheel, motion] = [encoder(99, 0, revolutions), new Motion()];
        motion.update({ time: 0, ...wheel.turn(0) }, SETUP);
        motion.update({ time: 7, ...wheel.turn(2) }, SETUP);
        const start = motion.travel;
        moves.forEach((pulses, index) =>
          motion.update({ time: 14 + 7 * index, ...wheel.turn(pulses) }, SETUP),
        );
        expect(motion.travel - start).toBe(moves.reduce((sum, pulses) => sum + pulses, 0));
      },
    ),
    { seed: 3, numRuns: 300 },
  );
});

test.each([
  ['forwards through the first index', encoder(40, 12345), 7],
  ['backwards through the first index', encoder(140, 12345), -7],
  ['at several turns per sample', encoder(0), 250],
  ['forwards through the wrap', encoder(0.5, 2 ** 31 - 200), 7],
  ['backwards through the wrap', encoder(0.5, -(2 ** 31) + 200), -7],
])('speed is steady %s', (_, wheel, pulses) => {
  const motion = new Motion();
  for (let sample = 0; sample < 100; sample++) {
    motion.update({ time: 20 * sample, ...wheel.turn(pulses) }, SETUP);
    if (sample > 15) expect(motion.speed).toBe(50 * pulses);
  }
});

test('a load, an impossible jump and a gap give no spike', () => {
  const motion = new Motion();
  const at = (time, position) => ({ time, position, revolutions: 0 });
  for (let time = 0; time <= 300; time += 10) motion.update(at(time, time), SETUP);
  motion.rebase(at(310, -900), false);
  motion.update(at(320, 5_000_000), SETUP);
  expect([motion.travel, motion.speed]).toEqual([320, 1000]);
  motion.interrupt();
  motion.update(at(5320, 5_000_500), SETUP);
  expect([motion.travel, motion.speed]).toEqual([820, NaN]);
});

test.each([7, 500].flatMap((ms) => [1, -1].map((side) => [ms, side])))(
  'over the mark and back within %i ms (side %i) is no movement, even before any index was seen',
  (time, side) => {
    const [motion, setup] = [new Motion(), { ...SETUP, pulsesPerRevolution: 1000 }];
    motion.update({ time: 0, position: side * 998, revolutions: 4 }, setup);
    motion.update({ time, position: side * -2, revolutions: 4 }, setup);
    expect(motion.travel).toBe(0);
  },
);

test('whole turns from rest beside the mark are counted at a slow rate', () => {
  const [wheel, motion] = [encoder(99), new Motion()];
  [0, 2, 0, 0, 0, 0, 0, 100, 0, 0, -200, 0].forEach((pulses, index) =>
    motion.update({ time: 500 * index, ...wheel.turn(pulses) }, SETUP),
  );
  expect(motion.travel).toBe(-99);
});

test('travel follows a random walk around the mark, which also turns round right on it', () => {
  const steps = fc.array(fc.constantFrom(-2, -1, 1, 2), { minLength: 1, maxLength: 12 });
  fc.assert(
    fc.property(
      fc.array(steps, { maxLength: 60, size: 'max' }),
      fc.constantFrom(7, 50, 500, 5000),
      (polls, ms) => {
        const [wheel, motion] = [encoder(-1, 0, 0, 1000), new Motion()];
        let [time, shaft] = [0, 0];
        const poll = (moves) => {
          for (const pulses of moves) wheel.turn(pulses);
          motion.update({ time: (time += ms), ...wheel.turn(0) }, { ...SETUP, pulsesPerRevolution: 1000 });
        };
        for (const moves of [[], [2], [1], [-1]]) poll(moves);
        const start = motion.travel;
        for (const moves of polls) {
          poll(moves);
          shaft += moves.reduce((sum, pulses) => sum + pulses);
          expect(motion.travel - start).toBe(shaft);
        }
      },
    ),
    { seed: 4, numRuns: 400 },
  );
});
