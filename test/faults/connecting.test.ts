import { expect, test } from 'vitest';
import { definitionOf } from '../../src/shared/firmware/registry';
import { createRig, refusalOf, say } from '../support/rig';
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
  // 3.4 s of zeros, 1.1 s for a slow TEMP12 to answer them, whole requests, and 2 s for a TEMP12's own.
  expect(rig.clock.time).toBeLessThan(7000);
  expect(rig.sim.isOpen).toBe(false);
});

// A late line delivers every reply in the end. A busy board also loses what it is sent meanwhile.
test.each(
  FIRMWARES.flatMap((firmware) => [
    ['line', firmware, 'lineDelayMs', 15],
    ['board', firmware, 'workingMs', 45],
  ]),
)('a hiccup of the %s does not make a patient %s pass for forgetful', async (_, firmware, delay, stepMs) => {
  const misjudged = [];
  for (const length of [120, 250, 350]) {
    for (let start = 200; start < 700; start += stepMs) {
      const rig = stillRig(firmware);
      rig.sim[delay] = (now) => (now >= start ? Math.max(0, start + length - now) : 0);
      await rig.connect();
      await rig.nextSamples(3);
      if (rig.wrongSamples().length > 0 || rig.board.view().traits.some(({ key }) => key === 'trait.dropped'))
        misjudged.push(`${length} ms from ${start}`);
    }
  }
  expect(misjudged).toEqual([]);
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

const traitsOf = (rig) => rig.board.view().traits.map(say).join(' ');

test.each(FIRMWARES)(
  '%s connects and keeps its rate, however soon it drops half a request',
  async (firmware) => {
    for (const ms of [2, 3, 5, 9, 20, 26, 50, 99, 101, 140, 400, 1000]) {
      for (const named of [firmware, undefined]) {
        const rig = stillRig(firmware, { firmware: named });
        Object.assign(rig.sim, { forgetsAfterMs: ms, bootMs: named ? 700 : 200 });
        await rig.connect();
        await rig.clock.pass(2000);
        expect([ms, rig.board.firmware, rig.wrongSamples(), rig.events]).toEqual([ms, firmware, [], []]);
        expect(rig.samples.length).toBeGreaterThan(1.85 * definitionOf(firmware).defaultRate);
        expect(traitsOf(rig)).toContain(ms < 25 ? 'drops half a request' : 'waits for the rest');
      }
    }
  },
);

test.each(FIRMWARES)('a forgetful %s gets whole requests only, once that is known', async (firmware) => {
  const rig = await stillRig(firmware, { variants: ['forgets-5ms'] }).connect();
  const lengths = new Set();
  const { wire } = rig.board;
  const { send } = wire;
  wire.send = (bytes, ...rest) => (lengths.add(bytes.length), send.call(wire, bytes, ...rest));
  rig.sim.faults.push({ kind: 'lost-request-byte', at: 2 });
  await rig.set({ GPIO18: 'B1=1', PWMIO18: 'B1=1', TEMP12: 'B5=1', INCR3: 'REV1=0' }[firmware]);
  await rig.nextSamples(5);
  expect([[...lengths], rig.opened]).toEqual([[rig.chip.requestLength], 1]);
});

test.each(FIRMWARES)(
  'a byte lost while connecting does not make a patient %s look forgetful',
  async (firmware) => {
    for (let request = 0; request < 8; request++) {
      const rig = stillRig(firmware);
      const { onRequest } = rig.sim;
      rig.sim.onRequest = (bytes) =>
        onRequest(bytes) === request + 1 && rig.sim.faults.push({ kind: 'lost-request-byte', at: 1 });
      await rig.connect();
      expect(traitsOf(rig)).toContain('waits for the rest');
    }
  },
);

test.each([750, 1900].flatMap((ms) => [Infinity, 5].map((forgets) => [ms, forgets])))(
  'a TEMP12 that answers after %d ms and forgets after %d ms is read and switched',
  async (ms, forgetsAfterMs) => {
    for (const [firmware, bootMs] of [
      ['TEMP12', 200],
      [undefined, 0],
      [undefined, 200],
      [undefined, 2900],
    ]) {
      const rig = stillRig('TEMP12', { firmware });
      Object.assign(rig.sim, { forgetsAfterMs, bootMs, workingMs: () => ms });
      await rig.connect();
      await rig.nextSamples(3);
      expect([rig.wrongSamples(), rig.events, rig.opened]).toEqual([[], [], 1]);
      expect(traitsOf(rig)).toContain(`about ${ms.toLocaleString('en')} ms`);
      await rig.set('B5=1');
      expect([rig.chip.channels[4].isOn, rig.chip.channels[5].isOn]).toEqual([false, true]);
    }
  },
);

test('a GPIO18 that ends its boot inside our first request runs no shifted one', async () => {
  const channels = Object.fromEntries(['C0', 'C5', 'D2', 'D7'].map((pin) => [pin, { mode: 'pullup' }]));
  for (let bootMs = 0; bootMs < 120; bootMs += bootMs < 2 ? 0.1 : 3) {
    const rig = createRig('GPIO18', { firmware: 'GPIO18', profile: { channels } });
    rig.sim.bootMs = bootMs;
    await rig.connect();
    const run = rig.requests.map((request) => Buffer.from(request).toString('hex'));
    expect(run.filter((hex) => hex !== '00000000000000' && hex !== '01000000002184')).toEqual([]);
  }
});
