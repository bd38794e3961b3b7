import { Dice } from './dice';
import { EVENTS } from './events/all';
import { randomPlan } from './events/edits';
import { Life } from './life';
import { WIRINGS } from './wiring';

export const EVENTS_PER_LIFE = 50;
/** Short pauses make events collide, and long ones let the promises fall due. */
const PAUSES_MS = [
  [0, 1],
  [1, 100],
  [100, 1000],
  [1000, 2500],
  [2500, 4000],
];

/** Gives the broken promise with its story, or nothing. */
export async function liveRandomly(seed) {
  const dice = new Dice(seed);
  const firmwares = Object.keys(WIRINGS);
  const life = new Life(firmwares[seed % firmwares.length], {
    resetsOnOpening: dice.chance(0.5),
    season: dice.pick(['autumn', 'spring']),
  });
  life.start();
  void life.connectWith(randomPlan(life, dice));
  await life.pass(3000);
  for (let count = 0; count < EVENTS_PER_LIFE && !life.broken; count++) {
    dice.weighted(EVENTS, ({ weight }) => weight(life)).happen(life, dice);
    await life.pass(dice.between(...dice.pick(PAUSES_MS)));
  }
  await life.pass(2500);
  const broken = life.end();
  return broken && { ...broken, seed, firmware: life.firmware };
}
