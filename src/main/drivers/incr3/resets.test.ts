import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createRig } from '../../../../test/support/rig';

const HIGH = { mode: 'output', level: 1 };
const LOW = { mode: 'output', level: 0 };

async function restingRig(profile, rate, arrange = () => {}) {
  const rig = createRig('INCR3', { profile: { onReconnect: 'ask', ...profile }, rate });
  rig.chip.terminals.volts = {};
  for (const encoder of rig.chip.encoders) encoder.shaft = 0;
  arrange(rig);
  await rig.connect();
  await rig.nextSamples(3);
  return rig;
}

const driveOf = ({ direction, data }, bit) =>
  (direction >> bit) & 1 ? (bit === 6 ? 'clock' : ['low', 'high'][(data >> bit) & 1]) : 'off';

test.each([HIGH, LOW, { mode: 'pullup' }])('an axis that goes 0, 500, 0 has moved (D2 %o)', async (D2) => {
  const rig = await restingRig({ channels: { D2, D3: LOW } }, 2);
  const before = driveOf(rig.chip.portD, 2);
  for (const shaft of [500, 0]) {
    rig.chip.encoders[0].shaft = shaft;
    // The home switch closes.
    rig.chip.terminals.volts.D2 = shaft === 0 ? 0 : undefined;
    await rig.nextSamples();
    expect(rig.last.TRAVEL1).toBe(shaft);
  }
  await rig.set('D3=1');
  expect([driveOf(rig.chip.portD, 2), rig.board.view().waiting, rig.events]).toEqual([before, [], []]);
});

const RESETS = [2, 150].flatMap((rate) =>
  [0, 200].flatMap((bootMs) => [0, 500].map((shaft) => ({ rate, bootMs, shaft }))),
);

async function resetRig(profile, { rate, bootMs, shaft }, waitMs = 3000) {
  const rig = await restingRig(profile, rate);
  rig.chip.encoders[0].shaft = shaft;
  await rig.clock.pass(1100);
  rig.sim.bootMs = bootMs;
  rig.sim.reset();
  await rig.clock.pass(waitMs);
  return rig;
}

test.each(RESETS)('a reset is found and the rule is followed: %o', async (scene) => {
  const restored = await resetRig({ onReconnect: 'restore', channels: { D2: HIGH } }, scene);
  expect([driveOf(restored.chip.portD, 2), restored.last.TRAVEL1]).toEqual(['high', scene.shaft]);
  const asked = await resetRig({ channels: { D2: HIGH, D4: { mode: 'pullup' } } }, scene);
  expect(asked.board.view()).toMatchObject({ waiting: ['D2'], asking: true });
  expect(asked.chip.portD).toMatchObject({ direction: 0, data: 0x10 });
});

test.each(RESETS)('a LOW output is never left undriven in silence: %o', async (scene) => {
  const rig = await resetRig({ channels: { D2: LOW } }, scene, 7000);
  expect(driveOf(rig.chip.portD, 2)).toBe(rig.board.view().asking ? 'off' : 'low');
});

test('lost pull-ups tell a reset from an axis that went home', async () => {
  const rig = await resetRig({ channels: { D2: { mode: 'pullup' } } }, { rate: 2, bootMs: 0, shaft: 500 });
  expect([rig.last.D2, rig.last.TRAVEL1, rig.board.view().detail.restarted[0]]).toEqual([1, 500, true]);
});

test.each(['ask', 'restore'].flatMap((rule) => [0, 9].map((shaft) => [rule, shaft])))(
  'a short is reported once, and other outputs and polling go on (%s, count %i)',
  async (onReconnect, shaft) => {
    const rig = await restingRig({ onReconnect, channels: { D2: HIGH, D3: LOW } }, 100);
    rig.chip.encoders[0].shaft = shaft;
    await rig.clock.pass(500);
    const drives = new Set();
    const from = rig.samples.length;
    rig.sim.onRequest = () => drives.add(driveOf(rig.chip.portD, 3));
    rig.chip.terminals.shorted.D2 = 0;
    await rig.clock.pass(12_000);
    expect(rig.events.filter((text) => text.includes('short circuit'))).toHaveLength(1);
    expect([...drives]).toEqual(['low']);
    expect(rig.samples.length - from).toBeGreaterThan(1150);
  },
);

test('with J1 pulled, a reconnect that restores moves no output', async () => {
  const profile = { onReconnect: 'restore', channels: { D2: HIGH } };
  const rig = await restingRig(profile, 20, ({ sim }) => (sim.resetsOnOpening = false));
  const drives = new Set();
  rig.sim.onRequest = () => drives.add(driveOf(rig.chip.portD, 2));
  rig.board.reopen();
  await rig.untilState('lost');
  await rig.nextSamples(20);
  expect([...drives]).toEqual(['high']);
});

test('from any port to any profile and on to the next, a pin goes straight from old to new', async () => {
  const pins = ['D2', 'D3', 'D4', 'D5', 'D6', 'D7'];
  const setup = fc.constantFrom(HIGH, LOW, { mode: 'input' }, { mode: 'pullup' });
  const channels = fc.record(Object.fromEntries(pins.map((pin) => [pin, setup])));
  const variant = fc.record({
    repliesBeforeCommand: fc.boolean(),
    clockPinReads: fc.constantFrom('clock', 'data', 'low', 'high'),
    unusedStatusBits: fc.constantFrom('serial-lines', 'low', 'high'),
  });
  const port = fc.record({ direction: fc.nat(255), data: fc.nat(255), divider: fc.nat(255) });
  await fc.assert(
    fc.asyncProperty(port, channels, channels, variant, async (portD, first, second, flags) => {
      const log = [{ ...portD }];
      const expectStraight = (wanted) => {
        pins.forEach((pin, index) => {
          const drives = log.map((state) => driveOf(state, index + 2));
          const { mode, level } = wanted[pin];
          const goal = mode !== 'output' ? 'off' : pin === 'D6' ? 'clock' : ['low', 'high'][level];
          expect(drives.filter((drive, at) => drive !== drives[at - 1])).toEqual([
            ...new Set([drives[0], goal]),
          ]);
        });
        log.splice(0, log.length - 1);
      };
      const rig = await restingRig({ channels: { ...first, D7: HIGH } }, 50, ({ sim, chip }) => {
        Object.assign(chip, flags, { portD: { ...portD } });
        sim.resetsOnOpening = false;
        sim.onRequest = () => log.push({ ...chip.portD });
      });
      expectStraight({ ...first, D7: HIGH });
      await rig.apply({ channels: { ...second, D7: HIGH } });
      expectStraight({ ...second, D7: HIGH });
      await rig.set('D7=0', 'POS1=70000', 'REV2=3');
      await rig.nextSamples(5);
      expectStraight({ ...second, D7: LOW });
      expect([rig.notices, rig.last.POS1, rig.last.TRAVEL1]).toEqual([[], 70000, 0]);
    }),
    { seed: 10, numRuns: 80 },
  );
});

test.each([2, 20, 150].flatMap((rate) => [1, -1].map((side) => [rate, side])))(
  'at %i/s, rocking over the index (side %i) loses no turn',
  async (rate, side) => {
    const rig = await restingRig({ counters: { 2: { indexWired: true } } }, rate);
    const start = rig.clock.time / 1000;
    const way = (seconds) => (seconds < 4 ? 499.5 * seconds : 1998 + 20.3 * Math.sin(41 * (seconds - 4)));
    rig.chip.encoders[1].shaft = (seconds) => side * way(Math.max(0, seconds - start));
    await rig.clock.pass(5000);
    const from = rig.samples.length;
    await rig.clock.pass(8000);
    for (const { values } of rig.samples.slice(from)) {
      expect(Math.abs(values.TRAVEL2 - side * 1998)).toBeLessThan(30);
      expect(Math.abs(values.SPEED2)).toBeLessThan(200);
    }
    expect(rig.events).toEqual([]);
  },
);

test.each([2, 150])('at %i/s, parking takes a few requests', async (rate) => {
  const rig = await restingRig({ channels: { D2: HIGH }, onDisconnect: { D2: 0 } }, rate);
  await rig.clock.pass(300);
  rig.requests.length = 0;
  await rig.clock.finish(rig.board.close());
  expect(driveOf(rig.chip.portD, 2)).toBe('low');
  expect(rig.requests.length).toBeLessThan(10);
});

test('switching takes one command, unless a reset may have passed unseen', async () => {
  const watched = await restingRig({ channels: { D2: LOW } }, 150);
  watched.requests.length = 0;
  await watched.set('D2=1');
  expect([...'XYZ'].flatMap(watched.sent)).toEqual(['5904000000']);
  const unseen = await resetRig({ channels: { D2: LOW } }, { rate: 2, bootMs: 0, shaft: 0 }, 600);
  await unseen.set('D2=1');
  expect(driveOf(unseen.chip.portD, 2)).toBe('high');
});

test('a new output after a reset that nothing gave away does not drive a HIGH one LOW', async () => {
  const rig = await restingRig(
    { onReconnect: 'restore', channels: { D7: HIGH } },
    2,
    ({ chip }) => (chip.terminals.volts.D7 = 5),
  );
  rig.sim.bootMs = 0;
  rig.sim.reset();
  await rig.clock.pass(3000);
  const seen = new Set();
  rig.sim.onRequest = () => seen.add(driveOf(rig.chip.portD, 7));
  await rig.apply({ channels: { D7: HIGH, D4: LOW } });
  expect([...seen]).toEqual(['off', 'high']);
});

test('an output that lately read wrong waits after a reset like any other', async () => {
  const rig = await restingRig({ channels: { D2: HIGH } }, 2);
  rig.chip.encoders[0].shaft = 500;
  await rig.clock.pass(1100);
  rig.chip.terminals.shorted = { D2: 0 };
  await rig.clock.pass(1500);
  rig.chip.terminals.shorted = {};
  await rig.clock.pass(1000);
  rig.sim.bootMs = 600;
  rig.sim.reset();
  await rig.clock.pass(3000);
  expect([driveOf(rig.chip.portD, 2), rig.board.view().waiting]).toEqual(['off', ['D2']]);
});
