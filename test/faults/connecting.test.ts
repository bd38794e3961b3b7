import { expect, test } from 'vitest';
import { createRig, refusalOf } from '../support/rig';
import { FIRMWARES, stillRig } from '../support/still-life';

test.each(FIRMWARES)(
  '%s is detected with zero bytes alone, whenever within 3 s it finishes booting',
  async (firmware) => {
    for (const bootMs of [0, 1, 131, 262, 400, 1000, 1850, 2990]) {
      const rig = createRig(firmware, { profileFor: (found) => Promise.reject(new Error(found)) });
      rig.sim.bootMs = bootMs;
      await expect(rig.connect()).rejects.toThrow(firmware);
      expect(rig.requests.flatMap((request) => [...request]).filter(Boolean)).toEqual([]);
    }
  },
);

test.each(FIRMWARES)('%s is aligned although another program left half a request in it', async (firmware) => {
  for (let held = 1; held < createRig(firmware).chip.requestLength; held++) {
    const rig = stillRig(firmware, { firmware: held % 2 ? firmware : undefined });
    Object.assign(rig.sim, { resetsOnOpening: false, bootMs: 0 });
    rig.sim.open({ send() {}, hangUp() {} }).receive(new Uint8Array(held));
    await rig.connect();
    await rig.nextSamples(3);
    expect(rig.wrongSamples()).toEqual([]);
  }
});

test.each(FIRMWARES)(
  '%s connects after garbage from the boot loader, even of a telling length',
  async (firmware) => {
    for (const length of [3, 15, 20, 21]) {
      const rig = stillRig(firmware);
      rig.clock.after(40, () => rig.sim.host.send(new Uint8Array(length).fill(0xf8)));
      await rig.connect();
      await rig.nextSamples(3);
      expect([rig.board.firmware, rig.wrongSamples()]).toEqual([firmware, []]);
    }
  },
);

test.each(FIRMWARES)('%s works with a board or a network that takes 100 ms to answer', async (firmware) => {
  const rig = stillRig(firmware);
  Object.defineProperty(rig.chip, 'busyMs', { get: () => 100, set() {} });
  await rig.connect();
  rig.sim.faults.push({ kind: 'extra-request-byte', at: 0, byte: 0x3f });
  await rig.nextSamples(10);
  expect([rig.board.firmware, rig.wrongSamples(), rig.opened]).toEqual([firmware, [], 1]);
});

test('a GPIO18 with J1 pulled keeps its outputs when its firmware is named', async () => {
  const rig = stillRig('GPIO18', { firmware: 'GPIO18' });
  rig.sim.resetsOnOpening = false;
  await rig.connect();
  expect(new Set(rig.requests.map((request) => Buffer.from(request).toString('hex')))).toEqual(
    new Set(['01030000010080']),
  );
});

test('a TEMP12 that ignores zeros gets its own request only afterwards', async () => {
  const rig = createRig('TEMP12');
  const handle = rig.chip.handle.bind(rig.chip);
  rig.chip.handle = (request, now) => (request.includes(0x42) ? handle(request, now) : new Uint8Array());
  await rig.connect();
  expect(rig.board.firmware).toBe('TEMP12');
  expect(rig.requests.findIndex((request) => request.includes(0x42))).toBeGreaterThan(3);
});

test('a silent device gets its own message within seconds', async () => {
  const rig = createRig('GPIO18');
  rig.sim.isMute = true;
  expect(await refusalOf(rig.connect())).toMatch(/^No answer from \/dev\/test\. Check/);
  expect(rig.clock.time).toBeLessThan(6000);
  expect(rig.sim.isOpen).toBe(false);
});

test('an unknown reply is shown', async () => {
  const rig = createRig('GPIO18');
  rig.chip.handle = () => Buffer.from('ERROR\r\n');
  expect(await refusalOf(rig.connect())).toContain(
    'Unknown reply from /dev/test (7 bytes: 45 52 52 4F 52 0D 0A)',
  );
  expect(rig.clock.time).toBeLessThan(5500);
});

test('a board of another firmware than the one named is left as it is', async () => {
  const rig = stillRig('INCR3', { firmware: 'TEMP12' });
  expect(await refusalOf(rig.connect())).toContain('runs INCR3, not TEMP12');
  expect(rig.chip.encoders[1].position).toBe(-77);
});
