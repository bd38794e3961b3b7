import { expect, test } from 'vitest';
import { liveRandomly } from './random-life';

const LIVES = 60;

test.each(Array.from({ length: LIVES }, (_, index) => index + 1))(
  'the life with seed %i keeps every promise',
  async (seed) => {
    const broken = await liveRandomly(seed);
    if (broken) expect.fail(broken.story);
  },
);
