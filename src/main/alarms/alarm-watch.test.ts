import fc from 'fast-check';
import { expect, test } from 'vitest';
import { AlarmWatch } from './alarm-watch';

/** Feeds readings to a watch with one limit at 0, and notes what each step leaves. */
function play({ side = 'high', hysteresis = 0, delaySeconds = 0 }, steps) {
  const watch = new AlarmWatch(0);
  watch.describe([{ id: 'T', name: '', unit: '', kind: 'number', [side]: 0, hysteresis, delaySeconds }], 0);
  let now = 0;
  return steps.map(([ms, excess]) => {
    now += ms;
    watch.take([side === 'high' ? excess : -excess], {}, now, true);
    const kinds = watch.findings({ now, isLive: true, periodMs: 0, undriven: [] }).map((alarm) => alarm.side);
    return { now, excess, kinds, isAlarm: kinds.includes(side), state: watch.stateOf('T', side, now) };
  });
}

const seconds = fc.integer({ min: 0, max: 5 });
const setups = fc.record({
  side: fc.constantFrom('high', 'low'),
  hysteresis: fc.integer({ min: 0, max: 3 }),
  delaySeconds: seconds,
});
const readings = fc.array(fc.tuple(fc.integer({ min: 1, max: 2500 }), fc.integer({ min: -6, max: 8 })), {
  minLength: 30,
  maxLength: 120,
});

test('alarms keep to hysteresis and delay', () => {
  let switchings = 0;
  fc.assert(
    fc.property(setups, readings, (setup, steps) => {
      const log = play(setup, steps);
      const wrong = log.filter(({ now, excess, isAlarm, state }, index) => {
        const before = log[index - 1] ?? { isAlarm: false };
        const lastInside = log.findLastIndex((step, at) => at <= index && step.excess <= setup.hysteresis);
        const hasLasted = lastInside < index && now - log[lastInside + 1].now >= 1000 * setup.delaySeconds;
        if (isAlarm !== before.isAlarm) switchings++;
        return state !== isAlarm || isAlarm !== (before.isAlarm ? excess >= -setup.hysteresis : hasLasted);
      });
      expect(wrong).toEqual([]);
    }),
    { seed: 11, numRuns: 80 },
  );
  expect(switchings).toBeGreaterThan(200);
});

test('a reading that wavers inside the band raises nothing', () => {
  const wavering = Array.from({ length: 20 }, (_, index) => [500, index % 2 ? 0.2 : -0.2]);
  expect(play({ hysteresis: 0.5 }, wavering).some(({ isAlarm }) => isAlarm)).toBe(false);
  expect(play({ hysteresis: 0.1 }, wavering).filter(({ isAlarm }) => isAlarm)).toHaveLength(10);
});

test('a reading is missing for outputs after 0.3 s, and an alarm after 5 s', () => {
  const steps = [[100, 5], ...Array(6).fill([1000, NaN])];
  const log = play({}, steps);
  expect(log.map(({ state }) => Number(state === 'missing')).join('')).toBe('0011111');
  expect(log.map(({ kinds }) => Number(kinds.includes('missing'))).join('')).toBe('0000011');
});
