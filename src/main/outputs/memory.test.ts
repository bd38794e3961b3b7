import { describe, expect, test } from 'vitest';
import { FakeClock } from '../../../test/support/fake-clock';
import {
  afterEdit,
  afterJump,
  firstMemory,
  fromStored,
  isInUse,
  storedOutputsSchema,
  switched,
  toStored,
} from './memory';

const BY_HAND = { level: 1, why: 'byHand' };
const RULE = { follows: ['C0.low'] };
const setupOf = (fields) => ({ follows: [], activeLow: false, ...fields });
const memoryOf = (fields) => ({ isOn: true, since: 5, hasRule: false, activeLow: false, ...fields });

test('an output that is met for the first time has no least time to wait for', () => {
  expect(firstMemory(setupOf({ ...RULE, activeLow: true, startLevel: 1 }), 0)).toEqual(
    memoryOf({ since: -Infinity, hasRule: true, activeLow: true, startLevel: 1 }),
  );
});

test('only a change of state begins a least time', () => {
  expect(switched(memoryOf(), true, 9)).toEqual(memoryOf());
  expect(switched(memoryOf(), false, 9)).toEqual(memoryOf({ isOn: false, since: 9 }));
});

test('a level is ours to keep if it has a rule, was set, or is in the profile', () => {
  const cases = [{ hasRule: true }, { kept: BY_HAND }, { startLevel: 0 }, {}];
  expect(cases.map(memoryOf).map(isInUse)).toEqual([true, true, true, false]);
});

describe('an edit', () => {
  const lost = (level) => ({ level, why: 'lostRule' });

  test.each([
    ['keeps a level set by hand', { kept: BY_HAND, startLevel: 0 }, { startLevel: 0 }, BY_HAND],
    ['of the start level replaces it', { kept: BY_HAND, startLevel: 1 }, { startLevel: 0 }, undefined],
    ['that adds a rule forgets it', { kept: BY_HAND }, RULE, undefined],
    ['that keeps the rule sets no level', { hasRule: true }, RULE, undefined],
    ['that removes the rule switches off', { hasRule: true }, {}, lost(0)],
    ['switches active-low off at HIGH', { hasRule: true }, { activeLow: true }, lost(1)],
    ['may replace the rule by a new level', { hasRule: true, startLevel: 0 }, { startLevel: 1 }, undefined],
  ])('%s', (_, before, after, kept) => {
    const { follows, ...rest } = setupOf(after);
    expect(afterEdit(memoryOf(before), setupOf(after), true)).toEqual(
      memoryOf({ ...rest, hasRule: follows.length > 0, kept }),
    );
  });

  test('that takes the role from an active-low output goes by the old "off"', () => {
    const edited = (hasRule) => afterEdit(memoryOf({ hasRule, activeLow: true }), setupOf(), false);
    expect(edited(true)).toMatchObject({ activeLow: true, kept: lost(1) });
    expect(edited(false).activeLow).toBe(false);
  });
});

describe('across a restart', () => {
  const clockAt = (epoch, time) => Object.assign(new FakeClock(), { epoch, time });
  const onDisk = (memory) =>
    storedOutputsSchema.parse(
      JSON.parse(JSON.stringify(toStored(new Map([['B0', memory]]), clockAt(1e6, 9)))),
    );

  test.each(['byHand', 'asFound', 'lostRule', 'leftOff', 'timedOut'])(
    'a level that is "%s" is kept whole',
    (why) => {
      const memory = memoryOf({ since: -Infinity, kept: { level: 1, why }, startLevel: 0 });
      expect(fromStored(onDisk(memory), clockAt(2e6, 0)).get('B0')).toEqual(memory);
    },
  );

  test('a least time runs on by the system clock', () => {
    const stored = onDisk(memoryOf({ since: 5.2 }));
    expect(stored.B0.since).toBe(1_000_005);
    expect(fromStored(stored, clockAt(1_060_000, 100)).get('B0').since).toBe(-59_995);
  });

  test('an override runs on by the system clock, and moves with it when that is set', () => {
    const override = { isOn: true, since: 7, seconds: 60 };
    const stored = onDisk(memoryOf({ override }));
    expect(fromStored(stored, clockAt(1_001_000, 0)).get('B0').override).toEqual({
      ...override,
      since: -993,
    });
    expect(afterJump(stored, 500).B0).toMatchObject({ since: 1_000_505, override: { since: 1_000_507 } });
  });

  test('a least time starts anew if the clock was set back', () => {
    expect(fromStored(onDisk(memoryOf()), clockAt(0, 100)).get('B0').since).toBe(100);
  });
});
