import fc from 'fast-check';
import { expect, test } from 'vitest';
import { logPins, pinLevelsOf } from '../support/pin-log';
import { MODES, modesFor, sourcesFor, valueOfByte } from '../../src/shared/firmware/pwmio18/modes';
import { definitionOf } from '../../src/shared/firmware/registry';
import { PINS, PORT_D } from '../../src/shared/pins';
import { createRig } from '../support/rig';

// From any profile to any other, a pin whose setup stays never moves, and a changed one goes from its old
// level to its new one through nothing but "open". One thing is excused, because no host can prevent it:
// what a request does that the line has garbled. The pins that it moves must still end up right.

const SEED = Number(process.env.UPIO_SEED ?? 10);
const RUNS = Number(process.env.UPIO_RUNS ?? 40);

const plainSetup = fc.constantFrom(
  { mode: 'input' },
  { mode: 'pullup' },
  { mode: 'output', level: 0 },
  { mode: 'output', level: 1 },
);

function pwmSetup(pin) {
  // Port B feeds the triggers, and a signal there would fire them by design.
  const modes = pin < 'C' ? ['disabled', 'input', 'pullup', 'output'] : modesFor(pin);
  return fc
    .tuple(
      fc.oneof(fc.constantFrom(...modes), fc.constantFrom(...modes.slice(0, 6))),
      fc.oneof(fc.constantFrom(0, 1, 255), fc.nat(255)),
      fc.nat(12),
    )
    .map(([mode, byte, source]) => ({
      mode,
      source: sourcesFor(mode)[source] ?? 'software',
      value: MODES[mode].quantity
        ? valueOfByte(mode === 'output' ? byte % 2 : byte, MODES[mode].quantity)
        : null,
    }));
}

/**
 * `openFor` is how many requests a pin may spend open between two levels.
 * `garbled` is how many requests one lost or extra byte may spoil: a GPIO18 or an INCR3
 * echoes nothing, so a shift lasts until it is noticed.
 */
const BOARDS = {
  PWMIO18: {
    pins: PINS,
    setup: pwmSetup,
    letters: 'DSFT',
    // Disabled, source, status byte.
    openFor: 3,
    garbled: 1,
    variants: fc.record({
      answersReferenceInParameter: fc.boolean(),
      repeatsChannel: fc.boolean(),
      repeatsLetter: fc.boolean(),
      sweepsNeedStart: fc.boolean(),
      reportsTimeLeft: fc.boolean(),
    }),
  },
  GPIO18: { pins: PINS, setup: () => plainSetup, letters: '', openFor: 0, garbled: 3 },
  INCR3: { pins: PORT_D, setup: () => plainSetup, letters: 'YZ', openFor: 2, garbled: 1 },
};

function faultFor(firmware) {
  const { requestLength, replyLength } = definitionOf(firmware).protocol;
  const command = fc.constantFrom(undefined, ...BOARDS[firmware].letters);
  const fault = (kind, length, fields = {}) =>
    fc.record(
      { kind: fc.constant(kind), at: fc.nat(length - 1), command, ...fields },
      { noNullPrototype: true },
    );
  const [byte, ms] = [fc.nat(255), fc.integer({ min: 1, max: 1500 })];
  return fc.oneof(
    fault('lost-request-byte', requestLength),
    fault('extra-request-byte', requestLength, { byte }),
    fault('late-request-byte', requestLength, { ms }),
    fault('lost-reply-byte', replyLength),
    fault('extra-reply-byte', replyLength, { byte }),
    fault('late-reply-byte', replyLength, { ms }),
    fault('lost-reply', 1),
  );
}

function changeFor(firmware) {
  const { pins, setup, variants = fc.constant({}) } = BOARDS[firmware];
  const pair = (pin) => fc.tuple(setup(pin), fc.option(setup(pin), { freq: 2 }));
  return fc
    .record({
      variant: fc.tuple(variants, fc.constantFrom(undefined, undefined, 2, 50)),
      pairs: fc.tuple(...pins.map(pair)),
    })
    .map(({ variant, pairs }) => {
      const profile = (pick) => ({
        channels: Object.fromEntries(pins.map((pin, index) => [pin, pick(pairs[index])])),
      });
      return { variant, from: profile(([old]) => old), to: profile(([old, next]) => next ?? old) };
    });
}

async function rigWith(firmware, [flags, forgetsAfterMs], profile) {
  const rig = createRig(firmware, { rate: 10 });
  Object.assign(rig.chip, flags);
  if (forgetsAfterMs) rig.sim.forgetsAfterMs = forgetsAfterMs;
  rig.chip.terminals.volts = {};
  await rig.connect();
  await rig.apply(profile);
  return rig;
}

/** The levels that a profile asks for, as a second board shows them. */
async function levelsFor(firmware, profile) {
  const rig = await rigWith(firmware, [], profile);
  return pinLevelsOf(rig.chip);
}

/** Each level in turn, with the number of requests that it lasted. Polls of zeros, which guard a command, do not count. */
function pathOf(log, pin) {
  const path = [];
  for (const { levels, request } of log) {
    if (path.at(-1)?.level === levels[pin]) path.at(-1).requests += Number(request[0] !== 0);
    else path.push({ level: levels[pin], requests: 1 });
  }
  return path;
}

/** The pins that did anything but go from their first level, by way of "open" at most, towards the wanted one. */
function strayPaths(log, wanted, firmware, { excused = [], openFor = Infinity } = {}) {
  return Object.keys(wanted)
    .filter((pin) => !excused.includes(pin))
    .flatMap((pin) => {
      const [first, ...rest] = pathOf(log, pin);
      const mayOpen = first.level !== wanted[pin] && wanted[pin] !== 'open';
      // INCR3 takes direction and data one by one, and the way between HIGH and open is the pull-up, or else LOW.
      const isViaPullUp =
        firmware === 'INCR3' && /^(high|clock.*),open$/.test([first.level, wanted[pin]].sort().join());
      const off = isViaPullUp ? 'pullup' : mayOpen && 'open';
      if (rest[0]?.level === off && rest[0].requests <= openFor) rest.shift();
      if (rest[0]?.level === wanted[pin]) rest.shift();
      return rest.length > 0
        ? [
            `${pin}: ${pathOf(log, pin)
              .map(({ level, requests }) => `${level} (${requests})`)
              .join(' → ')}`,
          ]
        : [];
    });
}

/** Not covered, on a board that drops half a request. */
function isBeyondReach([, forgetsAfterMs], { kind }) {
  // A stall inside a request cuts it in two, and can end in a reconnect, which resets the board.
  return forgetsAfterMs !== undefined && kind === 'late-request-byte';
}

const check = (...args) =>
  fc.assert(fc.asyncProperty(...args), { seed: SEED, numRuns: RUNS, endOnFailure: true });
const FIRMWARES = Object.keys(BOARDS);
const LIMIT = { timeout: 900_000 };

test.each(FIRMWARES)('%s: a pin goes straight to its new level', LIMIT, (firmware) =>
  check(changeFor(firmware), async ({ variant, from, to }) => {
    const rig = await rigWith(firmware, variant, from);
    const log = logPins(rig.sim);
    await rig.apply(to);
    const wanted = await levelsFor(firmware, to);
    expect(strayPaths(log, wanted, firmware, BOARDS[firmware])).toEqual([]);
    expect([log.at(-1).levels, rig.chip.fired ?? {}]).toEqual([wanted, {}]);
    // From or to an input, no mode makes a detour necessary.
    const isDirect = (pin) => [log[0].levels[pin], wanted[pin]].includes('pullup') && firmware === 'PWMIO18';
    expect(PINS.filter((pin) => isDirect(pin) && pathOf(log, pin).length > 2)).toEqual([]);
  }),
);

test.each(FIRMWARES)('%s: after a fault, only the garbled request has moved other pins', LIMIT, (firmware) =>
  check(changeFor(firmware), faultFor(firmware), fc.nat(4), async ({ variant, from, to }, fault, delay) => {
    fc.pre(!isBeyondReach(variant, fault));
    const rig = await rigWith(firmware, variant, from);
    const log = logPins(rig.sim);
    const { onRequest } = rig.sim;
    const excused = [];
    let stored = [...(rig.chip.ram?.status ?? [])];
    let [toSpoil, isArmed, firedBySpoiled, firedBefore] = [0, false, 0, 0];
    const fired = () => Object.values(rig.chip.fired ?? {}).reduce((sum, count) => sum + count, 0);
    rig.sim.onRequest = (...args) => {
      onRequest(...args);
      if (isArmed && rig.sim.faults.length === 0) {
        isArmed = false;
        if (/^(lost|extra)-request/.test(fault.kind)) toSpoil = BOARDS[firmware].garbled;
      }
      if (toSpoil-- > 0) {
        excused.push(...PINS.filter((pin) => log.at(-1).levels[pin] !== log.at(-2).levels[pin]));
        // A PWMIO18 ramp that is still an input shows a spoiled duration only once it has its mode.
        excused.push(
          ...PINS.filter(
            (pin, index) =>
              /ramp|sweep/.test(to.channels[pin]?.mode) && stored[index] !== rig.chip.ram.status[index],
          ),
        );
        firedBySpoiled += fired() - firedBefore;
      }
      firedBefore = fired();
      stored = [...(rig.chip.ram?.status ?? [])];
      if (log.length === delay + 2) isArmed = rig.sim.faults.push(fault) > 0;
    };
    await rig.apply(to);
    const wanted = await levelsFor(firmware, to);
    await rig.clock.pass(2500);
    rig.sim.faults.length = 0;
    await rig.clock.pass(2500);
    expect(strayPaths(log, wanted, firmware, { excused })).toEqual([]);
    expect([log.at(-1).levels, fired()]).toEqual([wanted, firedBySpoiled]);
  }),
);

const INTERRUPTIONS = {
  closing: (rig) => void rig.board.close(),
  'a dead line': (rig) => void (rig.sim.isMute = true),
};

test.each(FIRMWARES)('%s: an interrupted change leaves each pin on its way, and says so', LIMIT, (firmware) =>
  check(
    changeFor(firmware),
    fc.constantFrom(...Object.keys(INTERRUPTIONS)),
    fc.nat(firmware === 'PWMIO18' ? 90 : 4),
    async ({ variant, from, to }, interruption, delay) => {
      const rig = await rigWith(firmware, variant, from);
      const log = logPins(rig.sim);
      const { onRequest } = rig.sim;
      rig.sim.onRequest = (...args) => {
        onRequest(...args);
        if (log.length === delay + 2) queueMicrotask(() => INTERRUPTIONS[interruption](rig));
      };
      const isDone = await rig.apply(to).then(
        () => true,
        () => false,
      );
      await rig.clock.finish(rig.board.close());
      const wanted = await levelsFor(firmware, to);
      expect([strayPaths(log, wanted, firmware), rig.chip.fired ?? {}]).toEqual([[], {}]);
      if (isDone) expect(log.at(-1).levels).toEqual(wanted);
    },
  ),
);
