import { WINDOWS } from '../local-time';
import { UNUSED, offLevel } from '../wiring';
import { whenLive } from './weights';

const LEAST_SECONDS = [0, 0, 3, 6, 12];
const RECONNECT_RULES = ['restore', 'restore', 'ask', 'off'];

const unused = (dice) => ({ ...UNUSED, isAuto: dice.chance(0.5) });
const leastTimes = (dice) => ({ minOn: dice.pick(LEAST_SECONDS), minOff: dice.pick(LEAST_SECONDS) });
const parking = (setup, dice) =>
  dice.pick([undefined, undefined, offLevel(setup), offLevel(setup), 1 - offLevel(setup)]);

function randomRule(dice) {
  const by = dice.pick(['alarm', 'alarm', 'thermostat', 'thermostat', 'timer']);
  return { by, window: by === 'timer' || dice.chance(0.2) ? dice.pick(WINDOWS) : undefined };
}

function randomSetup(
  wiring,
  dice,
  role = dice.pick(['follow', ...wiring.roles]),
  activeLow = dice.chance(0.3),
) {
  if (role === 'none') return unused(dice);
  const off = offLevel({ activeLow });
  return {
    role,
    activeLow,
    start: role === 'hand' && dice.chance(0.3) ? 1 - off : off,
    ...randomRule(dice),
    maxOn: dice.chance(0.2) ? 4 : 0,
    sensor: dice.pick(wiring.sensors),
    whenMissing: dice.pick(['hold', 'on', 'off']),
    park: parking({ activeLow }, dice),
    ...leastTimes(dice),
  };
}

export const randomPlan = ({ wiring }, dice) => ({
  onReconnect: dice.pick(RECONNECT_RULES),
  pins: Object.fromEntries(wiring.outputs.map((pin) => [pin, randomSetup(wiring, dice)])),
});

/** `change` gets a copy of the plan that the window shows, and one of its pins. */
const edit = (weight, change) => ({
  weight: whenLive(weight),
  happen(life, dice) {
    const { known, wiring } = life;
    const plan = { ...known.plan, pins: { ...known.plan.pins } };
    change({ plan, pins: plan.pins, pin: dice.pick(wiring.outputs), wiring }, dice);
    void life.apply(plan, dice.pick(['window', 'shell']));
  },
});

const withoutRule = (setup, wiring, dice) =>
  dice.pick(wiring.roles.slice(1)) === 'none'
    ? unused(dice)
    : { ...setup, role: 'hand', start: offLevel(setup) };

export const EVENTS = {
  moveToOtherPin: edit(1.5, ({ pins, pin, wiring }, dice) => {
    pins[dice.pick(wiring.outputs.filter((other) => other !== pin))] = pins[pin];
    pins[pin] = withoutRule(pins[pin], wiring, dice);
  }),
  changeRole: edit(3, ({ pins, pin, wiring }, dice) => {
    const setup = randomSetup(wiring, dice, undefined, pins[pin].activeLow);
    pins[pin] = pins[pin].role === 'follow' ? { ...setup, start: offLevel(setup) } : setup;
  }),
  dropRule: edit(0.5, ({ pins, pin, wiring }, dice) => (pins[pin] = withoutRule(pins[pin], wiring, dice))),
  changeRule: edit(1, ({ pins, pin, wiring }, dice) => {
    pins[pin] = { ...pins[pin], ...randomRule(dice), sensor: dice.pick(wiring.sensors) };
  }),
  changeLeastTimes: edit(1, ({ pins, pin }, dice) => (pins[pin] = { ...pins[pin], ...leastTimes(dice) })),
  changeActiveLow: edit(0.7, ({ pins, pin }) => {
    pins[pin] = { ...pins[pin], activeLow: !pins[pin].activeLow, start: 1 - pins[pin].start };
  }),
  changeOnDisconnect: edit(
    0.7,
    ({ pins, pin }, dice) => (pins[pin] = { ...pins[pin], park: parking(pins[pin], dice) }),
  ),
  changeLimit: edit(1, ({ plan }) => (plan.isStricter = !plan.isStricter)),
  changeOnReconnect: edit(1, ({ plan }, dice) => (plan.onReconnect = dice.pick(RECONNECT_RULES))),
};
