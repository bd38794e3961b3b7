import { ControlledBoard } from '../../src/main/outputs/controlled-board';
import { act, applyProfile, setChannels } from '../../src/main/outputs/commands';
import { createSimulatedBoard } from '../../src/main/simulator/registry';
import { applyVariant } from '../../src/main/simulator/variants';
import { openSimulated } from '../../src/main/transport/simulated';
import { parseAssignment } from '../../src/shared/firmware/assignments';
import { createTranslator } from '../../src/shared/locales/translator';
import { Failure, reasonOf } from '../../src/shared/message';
import { validateProfile } from '../../src/shared/profile/parse';
import { FakeClock } from './fake-clock';

export const { say } = createTranslator('en');
export const profileOf = (firmware, fields = {}) =>
  validateProfile({ version: 1, firmware, ...fields }, firmware);

/** The words that the user gets for a promise that fails. */
export const refusalOf = (promise) =>
  Promise.resolve(promise).then(
    () => 'It was not refused.',
    (error) => say(reasonOf(error)),
  );

/** A real Board on a simulated one, on a fake clock. It is not connected yet. */
export function createRig(
  firmware,
  { profile = {}, variants = [], clock = new FakeClock(), ...options } = {},
) {
  const sim = createSimulatedBoard(firmware, clock.exact);
  for (const name of variants) applyVariant(firmware, sim, name);
  const rig = {
    clock,
    sim,
    chip: sim.firmware,
    isPlugged: true,
    opened: 0,
    samples: [],
    gaps: [],
    events: [],
    /** The events other than changes that the user has made. */
    notices: [],
    requests: [],
    backups: [],
    get last() {
      return rig.samples.at(-1).values;
    },
    backUp: async (held) => void rig.backups.push(held),
    connect: () => clock.finish(rig.board.connect()).then(() => rig),
    set: (...texts) => clock.finish(setChannels(rig.board, texts.map(parseAssignment))),
    act: (action, channel = '') => clock.finish(act(rig.board, action, channel)),
    apply: (fields) => clock.finish(applyProfile(rig.board, profileOf(firmware, fields), rig.backUp)),
    unplug() {
      rig.isPlugged = false;
      rig.sim.unplug();
    },
    async nextSamples(count = 1) {
      const wanted = rig.samples.length + count;
      await clock.until(() => rig.samples.length >= wanted);
    },
    untilState: (state) => clock.until(() => rig.board.status.state === state),
    /** The requests that began with this letter, in hex. */
    sent: (letter) =>
      rig.requests
        .filter((request) => request[0] === letter.charCodeAt(0))
        .map((request) => Buffer.from(request).toString('hex')),
  };
  sim.onRequest = (request) => rig.requests.push(request);
  const endpoint = {
    address: '/dev/test',
    async open(events) {
      if (!rig.isPlugged) throw new Failure('port.missing', { path: '/dev/test' });
      rig.opened++;
      return openSimulated(rig.sim, events);
    },
  };
  rig.board = new ControlledBoard({
    endpoint,
    clock,
    profileFor: (found) => profileOf(found, found === firmware ? profile : {}),
    ...options,
  });
  rig.board.on('sample', (time, values) =>
    rig.samples.push({
      time,
      values: Object.fromEntries(rig.board.channels.map(({ id }, index) => [id, values[index]])),
    }),
  );
  rig.board.on('gap', (time, isLost) => rig.gaps.push({ time, isLost }));
  rig.board.on('event', ({ kind, message }) => {
    rig.events.push(say(message));
    if (kind !== 'change') rig.notices.push(say(message));
  });
  return rig;
}

export const connectedRig = (firmware, options) => createRig(firmware, options).connect();

export async function rateOf(rig, seconds = 10) {
  await rig.clock.pass(1000);
  const from = rig.clock.wall(rig.clock.time);
  await rig.clock.pass(1000 * seconds + 1000);
  return rig.samples.filter(({ time }) => time >= from && time < from + 1000 * seconds).length / seconds;
}
