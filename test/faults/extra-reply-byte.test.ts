import { expect, test } from 'vitest';
import { testFault } from '../support/one-fault';
import { createRig } from '../support/rig';
import { stillRig } from '../support/still-life';

testFault('an extra reply byte', 'reply', (at) => ({ kind: 'extra-reply-byte', at, byte: 0 }));

// Such a board answers its greeting early, as if the link had no baud rate.
test.each([1, 2, 3, 4])('an extra reply byte is noticed on an INCR3 that held %d bytes', async (held) => {
  for (let afterMs = 0; afterMs < 60; afterMs += 5) {
    const rig = stillRig('INCR3', { firmware: 'INCR3', rate: 'max', profile: { channels: {} } });
    Object.assign(rig.sim, { resetsOnOpening: false, readyAt: 0, packetSize: 1 });
    // Without overruns, the board stays shifted by all that it held.
    rig.sim.uart.capacity = Infinity;
    rig.sim.open({ send() {}, hangUp() {} }).receive(Buffer.alloc(held));
    await rig.clock.pass(100);
    await rig.connect();
    await rig.clock.pass(afterMs);
    rig.sim.faults.push({ kind: 'extra-reply-byte', at: 7, byte: 62 });
    await rig.clock.pass(700);
    const positions = new Set(rig.samples.map(({ values }) => values.POS2));
    expect([afterMs, rig.sim.faults, ...positions]).toEqual([afterMs, [], -77]);
  }
});

test('early replies on a link without a baud rate are no fault, and slow nothing down', async () => {
  const rig = createRig('INCR3', { firmware: 'INCR3', rate: 'max' });
  let received = 0;
  rig.sim.open = (host) => ({
    close() {},
    receive({ length }) {
      received += length;
      if (received % 5 > 0) return;
      rig.clock.exact.after(0.1, () => host.send(new Uint8Array(1)));
      rig.clock.exact.after(0.2, () => host.send(new Uint8Array(20)));
    },
  });
  await rig.connect();
  await rig.clock.pass(1000);
  expect([rig.notices, rig.gaps]).toEqual([[], []]);
  expect(rig.samples.length).toBeGreaterThan(4000);
});
