import { expect, test } from 'vitest';
import { FIRMWARES, stillRig } from '../../../test/support/still-life';
import { USB_FORMS } from '../simulator/usb';

async function busyBytes(firmware, { named, workingMs = 0, ...board }) {
  const rig = stillRig(firmware, { firmware: named });
  Object.assign(rig.sim, board, { workingMs: () => workingMs });
  await rig.connect();
  expect(rig.board.firmware).toBe(firmware);
  return rig.sim.uart.bytesWhileBusy;
}

test.each(FIRMWARES)(
  'a prompt %s gets no byte while it is busy, whenever it has booted',
  async (firmware) => {
    for (const bootMs of [0, 131, 200, 262, 280, 300, 335, 400, 450, 1000, 1850, 2000, 2200, 2990])
      expect([bootMs, await busyBytes(firmware, { bootMs })]).toEqual([bootMs, 0]);
  },
);

test.each([
  ['PWMIO18', 0],
  ['PWMIO18', 90],
  ['TEMP12', 0],
  ['TEMP12', 750],
  ['TEMP12', 900],
])('a %s that works for %d ms gets no byte meanwhile, named or not', async (firmware, workingMs) => {
  for (const named of [firmware, undefined])
    for (const bootMs of [0, 200, 700, 1500, 2000, 2990])
      expect([named, bootMs, await busyBytes(firmware, { named, bootMs, workingMs })]).toEqual([
        named,
        bootMs,
        0,
      ]);
});

test.each(['PWMIO18', 'TEMP12'])('nor does a %s that drops half a request', async (firmware) => {
  for (const named of [firmware, undefined])
    expect([named, await busyBytes(firmware, { named, forgetsAfterMs: 5 })]).toEqual([named, 0]);
});

test.each(['TEMP12', undefined])(
  'a TEMP12 that takes 0.9 s a reply gives a sample within 10 s, with the firmware given as %s',
  async (firmware) => {
    const lines = [[], ...Object.keys(USB_FORMS).map((name) => [name])];
    // Some of these end inside a round of zeros, so that the board is left with a part of it.
    const boots = [0, 200, 260, 390, 450, 700, 1500, 1510, 1700, 1830, 1900, 2200, 3000];
    for (const [bootMs, variants] of boots.flatMap((ms) => lines.map((line) => [ms, line]))) {
      const rig = stillRig('TEMP12', { firmware, variants });
      Object.assign(rig.sim, { bootMs, workingMs: () => 900 });
      await rig.connect();
      await rig.nextSamples(1);
      expect(rig.clock.time, `booting for ${bootMs} ms ${variants}`).toBeLessThan(10_000);
      expect([rig.wrongSamples(), rig.sim.heldBytes]).toEqual([[], 0]);
    }
  },
);

test.each([2, Infinity])(
  'a very slow TEMP12 that keeps %d bytes while busy ends up aligned',
  async (kept) => {
    for (const workingMs of [1300, 1900])
      for (const bootMs of [0, 268, 1700]) {
        const rig = stillRig('TEMP12');
        Object.assign(rig.sim, { bootMs, workingMs: () => workingMs });
        rig.sim.uart.capacity = kept;
        await rig.connect();
        const busyBefore = rig.sim.uart.bytesWhileBusy;
        await rig.nextSamples(3);
        expect([rig.sim.heldBytes, rig.sim.uart.bytesWhileBusy, rig.events]).toEqual([0, busyBefore, []]);
      }
  },
);

test.each(['TEMP12', undefined])(
  'a TEMP12 that answers when a conversion ends is found in any phase, named as %s',
  async (firmware) => {
    for (let phase = 0; phase < 750; phase += 50) {
      const rig = stillRig('TEMP12', { firmware });
      rig.sim.workingMs = (now) => 750 - ((now + phase) % 750);
      await rig.connect();
      expect([phase, rig.sim.uart.bytesWhileBusy]).toEqual([phase, 0]);
    }
  },
);

test.each(Object.keys(USB_FORMS))('behind %s, no board gets a byte while it is busy', async (usb) => {
  for (const firmware of FIRMWARES)
    for (const named of [firmware, undefined])
      for (const bootMs of [200, 2990]) {
        const rig = stillRig(firmware, { firmware: named, variants: [usb] });
        rig.sim.bootMs = bootMs;
        await rig.connect();
        expect([firmware, named, bootMs, rig.sim.uart.bytesWhileBusy]).toEqual([firmware, named, bootMs, 0]);
      }
});
