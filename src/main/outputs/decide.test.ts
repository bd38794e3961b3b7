import { describe, expect, test } from 'vitest';
import { createTranslator } from '../../shared/locales/translator';
import { decide } from './decide';

const { say } = createTranslator('en');
const RESTING = { minOffSeconds: 300 };
const RUNNING = { minOnSeconds: 300, isOn: true };
const NO_READING = 'C0 has no reading';

/** The output last switched 100 s ago. It follows C0.low, C1.low and so on, whose states are given. */
function decided(states, { isOn = false, kept, parkAt, isWaiting = false, wasInformed = true, ...setup }) {
  const follows = states.map((_, index) => `C${index}.low`);
  const { level, reason } = decide({
    setup: { follows, activeLow: false, whenMissing: 'hold', minOnSeconds: 0, minOffSeconds: 0, ...setup },
    memory: { isOn, since: 50_000, kept, activeLow: setup.activeLow ?? false },
    causes: states.map((state, index) => ({ channel: `C${index}`, side: { key: 'limit.low' }, state })),
    now: 150_000,
    parkAt,
    isWaiting,
    wasInformed,
  });
  return [level, say(reason)];
}

const table = (rows) =>
  test.each(rows)('%s', (_, states, facts, ...expected) => expect(decided(states, facts)).toEqual(expected));

describe('parking and waiting', () =>
  table([
    ['parking wins', [true], { ...RUNNING, isWaiting: true, parkAt: 0 }, 0, 'Its level for disconnecting'],
    ['parking means a pin level', [], { activeLow: true, parkAt: 1 }, 1, 'Its level for disconnecting'],
    [
      'waiting beats rule and least time',
      [true],
      { ...RUNNING, isWaiting: true },
      0,
      'Waiting to be restored',
    ],
    ['active-low waits HIGH', [], { activeLow: true, isWaiting: true }, 1, 'Waiting to be restored'],
    [
      'a blocked pin has no level',
      [true],
      { isBlocked: true },
      undefined,
      'Not a digital output on the board',
    ],
  ]));

describe('a missing reading', () =>
  table([
    ['"hold" keeps it on', ['missing'], { isOn: true }, 1, NO_READING],
    ['"hold" keeps it off', ['missing'], {}, 0, NO_READING],
    ['"hold" is off before any reading', ['missing'], { isOn: true, wasInformed: false }, 0, NO_READING],
    ['"off" cuts the least on time', ['missing'], { ...RUNNING, whenMissing: 'off' }, 0, NO_READING],
    ['"on" starts it', ['missing'], { whenMissing: 'on' }, 1, NO_READING],
    ['"on" waits for the rest', ['missing'], { ...RESTING, whenMissing: 'on' }, 0, 'Resting for 3 min 20 s'],
    ['another alarm that holds wins', ['missing', true], { whenMissing: 'off' }, 1, 'C1 is LOW'],
    ['it comes before one not yet read', ['unknown', 'missing'], {}, 0, 'C1 has no reading'],
  ]));

describe('least times', () =>
  table([
    ['a rest delays a start', [true], RESTING, 0, 'Resting for 3 min 20 s'],
    ['a least on time delays a stop', [false], RUNNING, 1, 'Stays on for 3 min 20 s'],
    ['a rest ends on time', [true], { minOffSeconds: 100, minOnSeconds: 300 }, 1, 'C0 is LOW'],
    ['a rest that holds nothing up is not named', [false], RESTING, 0, 'C0 is not LOW'],
  ]));

describe('the rule', () => {
  table([
    ['on while any alarm holds', [false, true], {}, 1, 'C1 is LOW'],
    ['off when none holds', [false, false], { isOn: true }, 0, 'None of its alarms holds'],
    ['active-low is on at LOW', [true], { activeLow: true }, 0, 'C0 is LOW'],
    ['it beats a level set by hand', [false], { kept: { level: 1, why: 'byHand' } }, 0, 'C0 is not LOW'],
  ]);

  test.each([0, 1])('before the first reading, the output stays at %i', (level) => {
    const [found, reason] = decided([false, 'unknown'], { isOn: level === 1 });
    expect(found).toBe(level);
    expect(reason).toMatch(/reading.*C1|C1.*reading/);
  });
});

describe('without a rule', () =>
  table([
    ['the level set by hand', [], { startLevel: 0, kept: { level: 1, why: 'byHand' } }, 1, 'Set by hand'],
    ["or else the profile's", [], { startLevel: 0 }, 0, 'Its level on connecting'],
    ['or else what the board has', [], {}, undefined, 'As the board has it'],
  ]));
