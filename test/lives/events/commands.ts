import { whenLive } from './weights';

const CLIENTS = ['window', 'shell'];

/** Mostly a pin that takes it. */
function pinToSet({ wiring, known }, dice) {
  const byHand = wiring.outputs.filter((pin) => known.plan.pins[pin].role === 'hand');
  return dice.pick(byHand.length > 0 && dice.chance(0.8) ? byHand : wiring.outputs);
}

const set = (life, dice, client) => void life.set(pinToSet(life, dice), dice.pick([0, 1]), client);

export const EVENTS = {
  set: { weight: whenLive(8), happen: (life, dice) => set(life, dice, dice.pick(CLIENTS)) },
  setAtOnce: {
    weight: whenLive(2),
    happen: (life, dice) => CLIENTS.forEach((client) => set(life, dice, client)),
  },
  flood: {
    weight: whenLive(0.15),
    happen(life, dice) {
      for (const client of CLIENTS) void life.flood(pinToSet(life, dice), dice.pick([0, 1]), 3000, client);
    },
  },
  override: {
    weight: whenLive(3),
    happen: (life, dice) =>
      void life.override(
        dice.pick(life.wiring.outputs),
        dice.pick([0, 1, 0, 1, null]),
        dice.pick([2, 10]),
        dice.pick(CLIENTS),
      ),
  },
  answer: {
    weight: (life) => whenLive(life.view?.waiting.length ? 20 : 0.5)(life),
    happen: (life, dice) => void life.answer(dice.chance(0.75)),
  },
};
