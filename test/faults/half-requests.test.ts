import { expect, test } from 'vitest';
import { USB_FORMS } from '../../src/main/simulator/usb';
import { FIRMWARES, stillRig } from '../support/still-life';

const USB = Object.keys(USB_FORMS);
const STATE = '01030000010080';

test.each(FIRMWARES.flatMap((firmware) => USB.map((usb) => [firmware, usb])))(
  '%s behind %s holds half a request for under a tenth of the time, and loses no byte',
  async (firmware, usb) => {
    for (const rate of [1, 10, 20, 50, 150, 'max']) {
      const { clock, sim, samples, wrongSamples } = await stillRig(firmware, {
        rate,
        variants: [usb],
      }).connect();
      await clock.pass(500);
      const before = { heldMs: sim.halfRequestMs, busy: sim.uart.bytesWhileBusy };
      await clock.pass(4000);
      expect((sim.halfRequestMs - before.heldMs) / 4000, `at ${rate}`).toBeLessThan(0.1);
      expect([sim.uart.bytesWhileBusy - before.busy, wrongSamples()]).toEqual([0, []]);
      expect(samples.length).toBeGreaterThan(3);
    }
  },
);

test.each([1, 10, 20, 30, 50, 150, 'max'])(
  'a GPIO18 value at rate %s is 120 ms old at most',
  async (rate) => {
    const rig = await stillRig('GPIO18', { rate, variants: ['usb-frames'] }).connect();
    const ages = [];
    rig.board.on('sample', (time) => ages.push(rig.clock.wall(rig.clock.time) - time));
    await rig.clock.pass(3000);
    expect(ages.length).toBeGreaterThan(2);
    expect(Math.max(...ages)).toBeLessThanOrEqual(120);
  },
);

// Guards last longer here, and their share of the time comes first. The bounds are those in the docs.
test.each([
  ['usb-clumps', 189],
  ['usb-16ms', 323],
])('behind %s a GPIO18 value is %d ms old at most', async (usb, oldestMs) => {
  for (const rate of [10, 22, 50, 150]) {
    const rig = await stillRig('GPIO18', { rate, variants: [usb] }).connect();
    const ages = [];
    rig.board.on('sample', (time) => ages.push(rig.clock.wall(rig.clock.time) - time));
    await rig.clock.pass(20_000);
    expect(ages.length).toBeGreaterThan(2);
    expect(Math.round(Math.max(...ages))).toBeLessThanOrEqual(oldestMs);
  }
});

function runningRig(firmware, options) {
  const rig = stillRig(firmware, options);
  Object.assign(rig.sim, { resetsOnOpening: false, readyAt: 0 });
  return rig;
}

test.each([[[]], ...USB.map((usb) => [[usb]])])(
  'a GPIO18 %j that a kill left with half a request runs one garbled request at most',
  async (variants) => {
    for (let held = 0; held < 7; held++) {
      const rig = runningRig('GPIO18', { firmware: 'GPIO18', variants });
      rig.sim.open({ send() {}, hangUp() {} }).receive(Buffer.from(STATE, 'hex').subarray(0, held));
      await rig.clock.pass(100);
      await rig.connect();
      await rig.nextSamples(3);
      const garbled = rig.requests.filter((request) => Buffer.from(request).toString('hex') !== STATE);
      expect([held, garbled.length, rig.wrongSamples()]).toEqual([held, Math.min(held, 1), []]);
    }
  },
);

test('a forgetful GPIO18 that is running keeps its outputs', async () => {
  const rig = await runningRig('GPIO18', { firmware: 'GPIO18', variants: ['forgets-5ms'] }).connect();
  expect([...new Set(rig.requests.map((request) => Buffer.from(request).toString('hex')))]).toEqual([STATE]);
});

test.each(
  FIRMWARES.flatMap((firmware) => [
    [firmware, firmware],
    [firmware, undefined],
  ]),
)('closing a %s (named: %s) while it is being connected leaves no half request', async (firmware, named) => {
  const left = [];
  for (let ms = 0; ms < 800; ms += 11) {
    const rig = runningRig(firmware, { firmware: named });
    rig.board.connectPatiently();
    await rig.clock.pass(ms);
    await rig.clock.finish(rig.board.close());
    if (rig.sim.heldBytes > 0 || rig.sim.isOpen) left.push(ms);
  }
  expect(left).toEqual([]);
});
