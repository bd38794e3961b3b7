import fc from 'fast-check';
import { expect, test } from 'vitest';
import { definitionOf } from '../../src/shared/firmware/registry';
import { FIRMWARES, stillRig } from '../support/still-life';

const RUNS = 50;
const FAULTS_PER_RUN = 52;
const SEED = Number(process.env.UPIO_SEED ?? 20261220);

function faultFor(firmware) {
  const { requestLength, replyLength } = definitionOf(firmware).protocol;
  const at = (length) => fc.nat(length - 1);
  const [byte, ms] = [fc.nat(255), fc.integer({ min: 1, max: 1500 })];
  const fault = (kind, fields = {}) =>
    fc.record({ kind: fc.constant(kind), ...fields }, { noNullPrototype: true });
  return fc.oneof(
    fault('lost-request-byte', { at: at(requestLength) }),
    fault('extra-request-byte', { at: at(requestLength), byte }),
    fault('late-request-byte', { at: at(requestLength), ms }),
    fault('lost-reply-byte', { at: at(replyLength) }),
    fault('extra-reply-byte', { at: at(replyLength + 1), byte }),
    fault('late-reply-byte', { at: at(replyLength), ms }),
    fault('lost-reply'),
  );
}

/** Something that must happen once at most, and how often the board has done it. */
const ACTIONS = {
  PWMIO18: {
    letter: 'S',
    start: (rig) => rig.act('fire', 'B4'),
    count: (rig) => Object.values(rig.chip.fired).reduce((sum, count) => sum + count, 0),
  },
  INCR3: { letter: 'I', start: (rig) => rig.set('POS3=900'), count: (rig) => rig.sent('I').length },
};

/** A garbled request is a real command, so the truth is what the board held, not what it began with. */
function truthsOf(firmware, rig) {
  const truths = [rig.expected];
  const onRequest = rig.sim.onRequest;
  rig.sim.onRequest = (request, time) => {
    onRequest(request, time);
    if (firmware !== 'INCR3') return;
    const counters = rig.chip.encoders.flatMap(({ position, revolutions }, index) => [
      [`POS${index + 1}`, position],
      [`REV${index + 1}`, (revolutions << 16) >> 16],
    ]);
    if (counters.some(([id, value]) => truths.at(-1)[id] !== value))
      truths.push({ ...rig.expected, ...Object.fromEntries(counters) });
  };
  return truths;
}

test.each(FIRMWARES)(
  `%s: ${RUNS * FAULTS_PER_RUN} mixed faults give no wrong sample and repeat no action`,
  { timeout: 900_000 },
  async (firmware) => {
    const step = fc.record({ fault: faultFor(firmware), pause: fc.nat(60), withAction: fc.boolean() });
    const run = fc.record({
      rate: fc.constantFrom(5, 30, 150, 'max'),
      packetSize: fc.constantFrom(...(firmware === 'TEMP12' ? [16, 32] : [1, 8, 32, 32])),
      steps: fc.array(step, { minLength: FAULTS_PER_RUN, maxLength: FAULTS_PER_RUN }),
    });
    const totals = { faults: 0, samples: 0, actions: 0, reconnects: 0 };

    await fc.assert(
      fc.asyncProperty(run, async ({ rate, packetSize, steps }) => {
        const rig = stillRig(firmware, { rate });
        rig.sim.packetSize = packetSize;
        const truths = truthsOf(firmware, rig);
        const action = ACTIONS[firmware];
        await rig.connect();
        for (const { fault, pause, withAction } of steps) {
          await rig.clock.pass(pause);
          const isAimed = action && withAction;
          rig.sim.faults.push(isAimed ? { ...fault, command: action.letter } : fault);
          const before = action?.count(rig);
          if (isAimed) await action.start(rig).catch(() => undefined);
          else await rig.clock.until(() => rig.sim.faults.length === 0);
          expect(rig.sim.faults).toEqual([]);
          const faultAt = rig.clock.wall(rig.clock.time);
          // Polling must go on by itself. Two faults inside one unconfirmed stretch could cancel out.
          await rig.clock.until(
            () => rig.samples.at(-1)?.time > faultAt + 50 && rig.board.status.state === 'live',
            10_000,
          );
          if (isAimed) expect(action.count(rig) - before).toBeLessThanOrEqual(1);
          else if (firmware === 'PWMIO18') expect(action.count(rig)).toBe(before);
          totals.faults++;
          totals.actions += Number(Boolean(isAimed));
        }
        const isTrue = ({ values }) =>
          truths.some((truth) => Object.entries(truth).every(([id, value]) => values[id] === value));
        expect(rig.samples.filter((sample) => !isTrue(sample)).slice(0, 2)).toEqual([]);
        totals.samples += rig.samples.length;
        totals.reconnects += rig.board.monitor.counts.reconnects;
      }),
      { seed: SEED, numRuns: RUNS, endOnFailure: true },
    );
    console.log(firmware, totals);
    expect(totals.faults).toBe(RUNS * FAULTS_PER_RUN);
  },
);
