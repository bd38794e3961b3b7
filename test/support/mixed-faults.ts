import fc from 'fast-check';
import { variantsOf } from '../../src/main/simulator/variants';
import { sourceOfCode } from '../../src/shared/firmware/reference';
import { definitionOf } from '../../src/shared/firmware/registry';
import { ADCS } from '../../src/shared/pins';
import { FakeClock } from './fake-clock';
import { FIRMWARES, stillRig } from './still-life';

export const FAULTS_PER_RUN = 50;
export const SEED = Number(process.env.UPIO_SEED ?? 20261220);

/** Every firmware as it is, in each variant, and in the slow ones on a board that also forgets. */
export const BOARDS = FIRMWARES.flatMap((firmware) => {
  const names = variantsOf(firmware);
  const mixed = names.filter((name) => name === 'slow' || name === 'reads-first');
  return [[], ...names.map((name) => [name]), ...mixed.map((name) => [name, 'forgets-5ms'])].map(
    (variants) => ({
      firmware,
      variants,
      title: [firmware, ...variants].join(' '),
    }),
  );
});

function faultFor(firmware) {
  const { requestLength, replyLength, workingMs = 0 } = definitionOf(firmware).protocol;
  const at = (length) => fc.nat(length - 1);
  const [byte, ms] = [fc.nat(255), fc.integer({ min: 1, max: 2000 + 2 * workingMs })];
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

function planFor(firmware, seed) {
  const step = fc.record({ fault: faultFor(firmware), pause: fc.nat(60), withAction: fc.boolean() });
  const run = fc.record({
    rate: fc.constantFrom(5, 30, 150, 'max'),
    packetSize: fc.constantFrom(...(firmware === 'TEMP12' ? [16, 32] : [1, 8, 32, 32])),
    steps: fc.array(step, { minLength: FAULTS_PER_RUN, maxLength: FAULTS_PER_RUN }),
  });
  return fc.sample(run, { seed, numRuns: 1, unbiased: true })[0];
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

/** What really is on the terminals. A garbled request is a real command, and can have changed that. */
const TERMINALS_NOW = {
  INCR3: ({ chip }) =>
    chip.encoders
      .flatMap(({ position, revolutions }, index) => [
        [`POS${index + 1}`, position],
        [`REV${index + 1}`, (revolutions << 16) >> 16],
      ])
      .concat(
        [2, 3].flatMap((bit) =>
          (chip.portD.direction >> bit) & 1 ? [[`D${bit}`, (chip.portD.data >> bit) & 1]] : [],
        ),
      ),
  TEMP12: ({ chip }) => [4, 5].map((index) => [`B${index}`, Number(chip.channels[index].isOn ?? false)]),
  PWMIO18: ({ chip, sim, clock }) => [
    ...(chip.reportsTimeLeft ? [['B4', chip.reportedStatus(4, sim.receivedUntil || clock.time)]] : []),
    // A stray "V" stores a letter as the reference. Nobody knows the volts then, so they must be missing.
    ...(sourceOfCode(chip.ram.reference) ? [] : ADCS.map((id) => [id, NaN])),
  ],
  // A board that waits for the rest of a request gives a shift away, so there the still life must hold.
  // On the others the pins may have moved, but the volts must be true and an output must read as it was set.
  GPIO18: ({ chip, sim, expected }) =>
    sim.forgetsAfterMs === Infinity
      ? []
      : Object.keys(expected)
          .filter((id) => id !== 'B0' && id !== 'B1')
          .map((id) => {
            const pin = id.replace('ADC', 'C');
            const volts = chip.terminals.voltsAt(pin, 0, chip.driven(pin), chip.bit(4, pin) === 1);
            return [
              id,
              id === pin
                ? Number(volts > 2.5)
                : Number(((Math.round((volts / 5) * 1023) * 5) / 1023).toFixed(3)),
            ];
          }),
};

/** Gives a judge of samples. One is true only if it shows a state that still held when it was asked for. */
export function watchTruth(firmware, rig) {
  const truths = [{ values: rig.expected, until: Infinity }];
  const { onRequest } = rig.sim;
  let lastRequest = Buffer.alloc(0);
  rig.sim.onRequest = (request, time) => {
    if (request[0] === 0x49) onRequest(request, time);
    if (firmware !== 'PWMIO18' && lastRequest.equals(request)) return;
    lastRequest = Buffer.from(request);
    const truth = { ...rig.expected, ...Object.fromEntries(TERMINALS_NOW[firmware](rig)) };
    if (fits(truth, truths.at(-1).values)) return;
    truths.at(-1).until = rig.clock.wall(time);
    truths.push({ values: truth, until: Infinity });
  };
  // Where a board reports a pulse's time left, the host may give its duration instead, and that never changes.
  return ({ time, values }) =>
    truths.some((truth) => truth.until >= time && fits(values, truth.values)) ||
    (Boolean(rig.chip.reportsTimeLeft) && fits(values, rig.expected));
}

function fits(values, truth) {
  for (const id in truth) if (values[id] !== truth[id] && !Object.is(values[id], truth[id])) return false;
  return true;
}

/** Throws one seeded run of faults at a board. Gives the counts, and a line for each thing that went wrong. */
export async function runMixedFaults({ firmware, variants, title }, seed, { tick = 0 } = {}) {
  const { rate, packetSize, steps } = planFor(firmware, seed);
  const rig = stillRig(firmware, { rate, variants, clock: Object.assign(new FakeClock(), { tick }) });
  rig.sim.packetSize = packetSize;
  const isTrue = watchTruth(firmware, rig);
  const action = ACTIONS[firmware];
  const totals = { faults: 0, actions: 0, samples: 0, wrongSamples: 0, repeatedActions: 0, reconnects: 0 };
  const problems = [];
  const complain = (what, fault) =>
    problems.push(
      `${title}, seed ${seed}, rate ${rate}, fault ${totals.faults} ${JSON.stringify(fault)}: ${what}`,
    );
  await rig.connect();
  for (const { fault, pause, withAction } of steps) {
    await rig.clock.pass(pause);
    const isAimed = Boolean(action) && withAction && rig.board.status.state === 'live';
    rig.sim.faults.push(isAimed ? { ...fault, command: action.letter } : fault);
    const before = action?.count(rig);
    try {
      if (isAimed) await action.start(rig).catch(() => undefined);
      // An action that was refused before it was sent leaves its fault to the next poll.
      if (rig.sim.faults.length > 0) rig.sim.faults[0] = fault;
      await rig.clock.until(() => rig.sim.faults.length === 0);
      const faultAt = rig.clock.wall(rig.clock.time);
      // Polling must go on by itself. Two faults inside one unconfirmed stretch could cancel out.
      await rig.clock.until(
        () => rig.samples.at(-1)?.time > faultAt + 50 && rig.board.status.state === 'live',
        40_000,
      );
    } catch (error) {
      complain(`polling did not go on (${error.message})`, fault);
      break;
    }
    if (action && action.count(rig) - before > Number(isAimed) && (isAimed || firmware === 'PWMIO18')) {
      totals.repeatedActions++;
      complain('an action ran too often', fault);
    }
    const wrong = rig.samples.filter((sample) => !isTrue(sample));
    if (wrong.length > 0) complain(`wrong sample ${JSON.stringify(wrong[0].values)}`, fault);
    totals.wrongSamples += wrong.length;
    totals.samples += rig.samples.splice(0).length;
    totals.faults++;
    totals.actions += Number(isAimed);
  }
  totals.reconnects = rig.board.monitor.counts.reconnects;
  return { totals, problems };
}
