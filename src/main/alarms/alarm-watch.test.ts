import fc from 'fast-check';
import { expect, test } from 'vitest';
import { AlarmWatch } from './alarm-watch';

/** Feeds readings to a watch with one limit at 0 and one output, and notes what each step leaves. */
function play({ side = 'high', hysteresis = 0, delaySeconds = 0, ...outputFields }, steps) {
  const output = {
    activeLow: false,
    whenMissing: 'hold',
    minOnSeconds: 0,
    minOffSeconds: 0,
    follows: [`T.${side}`],
    ...outputFields,
  };
  const plain = { name: '', unit: '', decimals: 0 };
  const watch = new AlarmWatch(0);
  watch.describe(
    [
      { ...plain, id: 'T', kind: 'number', [side]: 0, hysteresis, delaySeconds },
      { ...plain, id: 'OUT', kind: 'level', output },
    ],
    0,
  );
  let [now, level] = [0, Number(output.activeLow)];
  return steps.map(([ms, excess]) => {
    now += ms;
    const situation = { now, isLive: true, periodMs: 0, isResting: () => false };
    watch.take([side === 'high' ? excess : -excess, level], {}, now, true);
    const kinds = watch.findings(situation).map((alarm) => alarm.side);
    for (const write of watch.dueWrites(situation)) {
      level = write.value;
      watch.onWritten(write, true, now);
    }
    return { now, excess, kinds, isAlarm: kinds.includes(side), isOn: level !== Number(output.activeLow) };
  });
}

const seconds = fc.integer({ min: 0, max: 5 });
const setups = fc.record({
  side: fc.constantFrom('high', 'low'),
  hysteresis: fc.integer({ min: 0, max: 3 }),
  delaySeconds: seconds,
  minOnSeconds: seconds,
  minOffSeconds: seconds,
  activeLow: fc.boolean(),
});
const readings = fc.array(fc.tuple(fc.integer({ min: 1, max: 2500 }), fc.integer({ min: -6, max: 8 })), {
  minLength: 30,
  maxLength: 120,
});

test('alarms keep to hysteresis and delay, and outputs to their least times', () => {
  let switchings = 0;
  fc.assert(
    fc.property(setups, readings, (setup, steps) => {
      const log = play(setup, steps);
      let switchedAt = -Infinity;
      log.forEach(({ now, excess, isAlarm, isOn }, index) => {
        const before = log[index - 1] ?? { isAlarm: false, isOn: false };
        const lastInside = log.findLastIndex((step, at) => at <= index && step.excess <= setup.hysteresis);
        const hasLasted = lastInside < index && now - log[lastInside + 1].now >= 1000 * setup.delaySeconds;
        expect(isAlarm).toBe(before.isAlarm ? excess >= -setup.hysteresis : hasLasted);
        const isFree = now - switchedAt >= 1000 * (before.isOn ? setup.minOnSeconds : setup.minOffSeconds);
        expect(isOn).toBe(isFree ? isAlarm : before.isOn);
        if (isOn !== before.isOn) [switchedAt, switchings] = [now, switchings + 1];
      });
    }),
    { seed: 11, numRuns: 400 },
  );
  expect(switchings).toBeGreaterThan(1000);
});

test('a reading that wavers inside the band switches nothing', () => {
  const wavering = Array.from({ length: 20 }, (_, index) => [500, index % 2 ? 0.2 : -0.2]);
  expect(play({ hysteresis: 0.5 }, wavering).some(({ isOn }) => isOn)).toBe(false);
  expect(play({ hysteresis: 0.1 }, wavering).filter(({ isOn }) => isOn)).toHaveLength(10);
});

test('whenMissing goes ahead of the least time, and silence becomes an alarm after 5 s', () => {
  const steps = [[100, 5], ...Array(6).fill([1000, NaN])];
  const log = play({ minOnSeconds: 600, whenMissing: 'off' }, steps);
  expect(log.map(({ isOn }) => Number(isOn)).join('')).toBe('1100000');
  expect(log.map(({ kinds }) => Number(kinds.includes('missing'))).join('')).toBe('0000011');
});
