import { expect, test } from 'vitest';
import { jumpMark, withMark } from '../../src/shared/marks';
import { SampleRing } from '../../src/shared/sample-ring';
import { connectedRig, say } from '../support/rig';
import { stillRig } from '../support/still-life';

const HOUR = 3_600_000;

test.each([-HOUR, HOUR])('stamps follow a jump of %i ms, and the history stays in order', async (jumpMs) => {
  const rig = await connectedRig('GPIO18', { rate: 20 });
  const ring = new SampleRing([{ id: 'B0' }], 1);
  rig.board.on('sample', (time) => ring.append(Float64Array.of(time, 1)));
  rig.board.on('gap', (time) => ring.append(Float64Array.of(time, NaN)));
  await rig.nextSamples(20);
  rig.clock.epoch += jumpMs;
  await rig.nextSamples(20);
  expect(Math.abs(rig.samples.at(-1).time - rig.clock.wall(rig.clock.time))).toBeLessThan(200);
  expect(rig.board.view().diagnostics.rate).toBeCloseTo(20, -0.5);
  expect(rig.gaps).toMatchObject([{ isLost: false }]);
  const steps = Array.from({ length: ring.length - 1 }, (_, row) => ring.timeAt(row + 1) - ring.timeAt(row));
  expect(steps.length).toBeGreaterThanOrEqual(40);
  expect(Math.min(...steps)).toBeGreaterThan(0);
  expect(Math.abs(Math.max(...steps) - Math.max(0, jumpMs))).toBeLessThan(200);
});

test('marks move with the history when the clock is set back', () => {
  const marks = withMark([{ time: 5 * HOUR }], jumpMark(4 * HOUR + 1, -HOUR));
  expect(marks.map(({ time }) => time)).toEqual([4 * HOUR, 4 * HOUR + 1]);
  expect(say(marks[1].message)).toBe('Clock set back by 01:00:00.');
  expect(withMark(marks, jumpMark(9 * HOUR, HOUR))[0].time).toBe(4 * HOUR);
});

test.each([-HOUR, HOUR])('a jump of %i ms leaves speed and travel alone', async (jumpMs) => {
  const rig = await connectedRig('INCR3', { profile: { counters: { 2: { indexWired: true } } } });
  await rig.clock.pass(2000);
  const from = rig.samples.length;
  rig.clock.epoch += jumpMs;
  await rig.clock.pass(2000);
  const speeds = rig.samples.slice(from).map(({ values }) => values.SPEED2);
  expect(Math.min(...speeds)).toBeGreaterThan(700);
  expect(Math.max(...speeds)).toBeLessThan(800);
  expect(rig.events).toEqual([]);
});

test.each([-HOUR, HOUR])('a jump of %i ms cuts no delay or least time short', async (jumpMs) => {
  const channels = {
    ADC0: { high: 3, delaySeconds: 5 },
    B1: { mode: 'output', follows: ['ADC0.high'], minOnSeconds: 10, whenMissing: 'off' },
  };
  const rig = stillRig('GPIO18', { profile: { channels, rate: 5 } });
  const levelsAcrossJump = async (volts, ms) => {
    rig.chip.terminals.volts = { C0: volts };
    await rig.clock.pass(1000);
    rig.clock.epoch += jumpMs;
    await rig.clock.pass(ms - 2000);
    const before = rig.last.B1;
    await rig.clock.pass(2000);
    return [before, rig.last.B1];
  };
  rig.chip.terminals.volts = { C0: 1 };
  await rig.connect();
  expect(await levelsAcrossJump(4, 5000)).toEqual([0, 1]);
  expect(await levelsAcrossJump(1, 9000)).toEqual([1, 0]);
  const [alarm, ...others] = rig.board.journal.entries;
  expect([alarm.side, alarm.until >= alarm.since, others]).toEqual(['high', true, []]);
});
