import { expect, test } from 'vitest';
import { connectedRig, createRig, profileOf, refusalOf, say } from '../../../../test/support/rig';
import { stillRig } from '../../../../test/support/still-life';
import * as codec from '../../../shared/firmware/pwmio18/codec';
import { PINS } from '../../../shared/pins';
import { saveToEeprom } from '../../outputs/commands';
import { FIRMWARE_CHECKS } from '../../checks/firmware-checks';
import { logPins } from '../../../../test/support/pin-log';
import { SimulatedPwmio18 } from '../../simulator/pwmio18';

function rigWith(flags, options) {
  const rig = createRig('PWMIO18', options);
  Object.assign(rig.chip, flags);
  return rig.connect();
}
const traitsOf = (rig) =>
  rig.board.driver
    .traits()
    .map((trait) => say(trait))
    .join(' ');
const lettersOf = (requests) => String.fromCharCode(...requests.map(([letter]) => letter));

test.each([
  [{}, 'W answers in the channel byte', 'the channel byte'],
  [{ answersReferenceInParameter: true }, 'W answers in the first parameter', 'the first parameter'],
  [{ repeatsChannel: false }, 'O does not repeat', 'without'],
  [{ repeatsChannel: false, answersReferenceInParameter: true }, 'first parameter', 'the first parameter'],
  [{ repeatsLetter: false }, 'do not repeat the command letter', '00 00 00 00 00'],
])('a board with %o is read, set, named and passes the check', async (flags, trait, found) => {
  const rig = stillRig('PWMIO18');
  Object.assign(rig.chip, flags);
  await rig.connect();
  for (const at of [0, 1, 2, 19]) {
    rig.sim.faults.push(
      { kind: 'extra-request-byte', at, byte: 0 },
      { kind: 'extra-reply-byte', at, byte: 0 },
    );
    await rig.nextSamples(5);
  }
  expect([rig.wrongSamples(), rig.board.driver.profile.channels.B4.name]).toEqual([[], 'Door']);
  expect(traitsOf(rig)).toContain(trait);
  const verdicts = [];
  await FIRMWARE_CHECKS.PWMIO18({
    ask: async ({ request }) => rig.chip.handle(request, 0),
    judge: (_, holds, text) => verdicts.push({ holds, text }),
  });
  expect(verdicts.filter(({ holds }) => holds === false)).toEqual([]);
  expect(verdicts.some(({ text }) => text.startsWith(found))).toBe(true);
  for (const source of ['internal', 'external']) {
    await rig.apply({
      reference: { source, externalVolts: 2.5 },
      channels: { B3: { mode: 'output', value: 1, name: 'Tür' } },
    });
    expect(rig.board.driver.profile.reference.source).toBe(source);
  }
});

test('the time left of a pulse is never taken for its duration', async () => {
  const rig = await rigWith({ reportsTimeLeft: true });
  await rig.act('fire', 'B4');
  await rig.clock.pass(300);
  await rig.set('B0=1', 'B1=1');
  await rig.apply({ channels: { B3: { mode: 'output' }, B5: { mode: 'output' } } });
  await rig.clock.pass(3000);
  expect([
    rig.chip.ram.status[4],
    rig.board.driver.profile.channels.B4.value,
    rig.chip.fired,
    rig.notices,
  ]).toEqual([20, 2, { B4: 1 }, []]);
  expect(traitsOf(rig)).toContain('time left');
});

test('a sweep starts only when it is asked to, and its trigger is shown', async () => {
  const rig = await rigWith({ sweepsNeedStart: true });
  await rig.apply({ channels: { D4: { mode: 'servo-sweep-up', value: 3, source: 'B5' } } });
  await rig.set('D4=4s');
  expect([rig.chip.fired, rig.chip.ram.sources[14], rig.board.driver.profile.channels.D4.source]).toEqual([
    {},
    6,
    'B5',
  ]);
  await rig.act('fire', 'D4');
  expect(rig.chip.fired).toEqual({ D4: 1 });
  await rig.apply({ channels: { D4: { mode: 'output' } } });
  expect(rig.chip.ram.sources[14]).toBe(0);
});

test.each([
  [true, 0],
  [false, 1],
])(
  'pull-ups become HIGH outputs; if inputs keep their byte (%s), each is LOW for %i requests',
  async (storesStatusOfInputs, requests) => {
    const rig = await rigWith({ storesStatusOfInputs });
    const log = logPins(rig.sim);
    const pins = ['B3', 'B5', 'D3', 'D4', 'D5', 'D6', 'D7'];
    await rig.apply({ channels: Object.fromEntries(pins.map((pin) => [pin, { mode: 'output', value: 1 }])) });
    expect(pins.map((pin) => log.filter(({ levels }) => levels[pin] === 'low').length)).toEqual(
      pins.map(() => requests),
    );
  },
);

test.each([0, 1, 10, 19])('nothing is loaded after a save that lost byte %i', async (at) => {
  const rig = await connectedRig('PWMIO18');
  rig.chip.eeprom.status[0] = 1;
  const log = logPins(rig.sim);
  rig.sim.faults.push({ kind: 'lost-request-byte', at, command: 'Y' });
  const saving = rig.clock.finish(saveToEeprom(rig.board, profileOf('PWMIO18'), rig.backUp));
  expect(await refusalOf(saving)).toContain('did not confirm the save');
  await rig.nextSamples(3);
  expect([rig.sent('X'), log.filter(({ levels }) => levels.B0 !== 'low')]).toEqual([[], []]);
});

test.each([1, 6])(
  'a stray byte at %i of a trigger is reported and put right, on a board that drops half a request',
  async (at) => {
    const rig = createRig('PWMIO18');
    rig.sim.forgetsAfterMs = 2;
    await rig.connect();
    rig.sim.faults.push({ kind: 'extra-request-byte', at, byte: 129, command: 'S' });
    expect(await refusalOf(rig.act('fire', 'B4'))).toContain('not known whether B4 fired');
    expect([rig.chip.ram.status[4], rig.chip.fired.B4 ?? 0]).toEqual([20, at === 6 ? 1 : 0]);
  },
);

test('a source number that means nothing is put right without disabling the pin', async () => {
  const rig = await connectedRig('PWMIO18', { rate: null });
  Object.assign(rig.chip.ram.sources, { 2: 211, 4: 211 });
  await rig.apply({ channels: { B2: { mode: 'pwm', value: 30.6 }, B4: { mode: 'pulse-100ms', value: 2 } } });
  expect([rig.sent('D'), rig.chip.ram.sources[2], rig.chip.ram.sources[4]]).toEqual([[], 0, 0]);
});

test('a write to one channel that loses any byte changes no other channel, while D7 holds 0', () => {
  for (const [index, pin] of PINS.entries()) {
    for (const byte of [0, 1, 4, 200]) {
      for (let at = 0; at < 20; at++) {
        const chip = new SimulatedPwmio18();
        const held = [...chip.ram.status];
        const { request } = codec.writeStatusAndFire(pin, byte, held);
        chip.handle(Uint8Array.of(...[...request].toSpliced(at, 1), 0), 0);
        expect(chip.ram.status.with(index, 0)).toEqual(held.with(index, 0));
      }
    }
  }
});

test.each([
  [{ B1: 1 }, 'ES'],
  [{ B0: 1, B1: 1, B2: 1 }, 'ETS'],
])('parking %o takes the requests %s', async (levels, letters) => {
  const rig = await connectedRig('PWMIO18', { rate: null });
  const assignments = Object.entries(levels).map(([channel, value]) => ({ channel, value }));
  const before = rig.requests.length;
  await rig.clock.finish(rig.board.run((driver) => driver.set(assignments, true)));
  expect([lettersOf(rig.requests.slice(before)), rig.chip.ram.status[1], rig.chip.ram.status[4]]).toEqual([
    letters,
    1,
    20,
  ]);
});

test('parking after an unnoticed change of modes sets what it can, and names the rest', async () => {
  const rig = await connectedRig('PWMIO18', { rate: null });
  rig.chip.ram.modes[0] = 9;
  const assignments = ['B0', 'B1', 'D2'].map((channel) => ({ channel, value: 1 }));
  const parking = rig.clock.finish(rig.board.run((driver) => driver.set(assignments, true)));
  expect(await refusalOf(parking)).toContain('B0, D2 could not be set');
  expect([rig.chip.ram.status[0], rig.chip.ram.status[1], rig.chip.ram.status[12], rig.chip.fired]).toEqual([
    0,
    1,
    128,
    {},
  ]);
});

test('closing during a re-read at 90 ms a reply still parks', async () => {
  const rig = await connectedRig('PWMIO18');
  await rig.apply({
    channels: { B0: { mode: 'output' }, B1: { mode: 'output' } },
    onDisconnect: { B0: 1, B1: 1 },
  });
  Object.defineProperty(rig.chip, 'busyMs', { get: () => 83, set() {} });
  await rig.clock.pass(5000);
  const reads = rig.sent('O').length;
  rig.sim.faults.push({ kind: 'lost-reply' });
  await rig.clock.until(() => rig.sent('O').length > reads + 1);
  await rig.clock.finish(rig.board.close());
  expect(rig.chip.ram.status.slice(0, 2)).toEqual([1, 1]);
});
