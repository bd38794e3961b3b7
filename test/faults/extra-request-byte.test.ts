import { expect, test } from 'vitest';
import { testFault } from '../support/one-fault';
import { createRig } from '../support/rig';
import { stillRig } from '../support/still-life';

testFault('an extra request byte', 'request', (at) => ({ kind: 'extra-request-byte', at, byte: 0x3f }), {
  isNoticed: false,
});

test.each([0.1, 150, 'max'])('a shifted GPIO18 is put right within 2 s at rate %s', async (rate) => {
  const rig = await stillRig('GPIO18', { rate }).connect();
  await rig.nextSamples();
  rig.sim.faults.push({ kind: 'extra-request-byte', at: 0, byte: 0xff });
  await rig.clock.pass(2000);
  expect(rig.chip.registers).toEqual([1, 3, 0, 0, 1, 0, 0x80]);
  expect(rig.board.monitor.counts.realignments).toBe(1);
});

test('an INCR3 that is shifted unnoticed is aligned before it gets a command', async () => {
  const rig = await stillRig('INCR3', { rate: 'max' }).connect();
  await rig.nextSamples();
  rig.sim.faults.push({ kind: 'extra-request-byte', at: 2, byte: 0 });
  await rig.clock.pass(20);
  // Shifted by one, this value would read as "reset counter 0".
  await rig.set('POS3=1094795585');
  expect(rig.chip.encoders.map(({ position }) => position)).toEqual([0x01020304, -77, 0x41414141]);
});

test('a stray byte on an idle INCR3 line does not turn a load into another command', async () => {
  const rig = await stillRig('INCR3', { rate: 1 }).connect();
  await rig.nextSamples();
  await rig.clock.pass(300);
  // With the load's code as its parameter, this would make D2 and D6 outputs.
  rig.sim.receive(0x5a);
  await rig.set('POS1=7');
  expect([rig.sent('Z').filter((hex) => hex !== '5a00000000'), rig.sent('G')]).toEqual([[], ['4707000000']]);
});

test.each([[[]], [['forgets-2ms']], [['forgets-5ms']], [['forgets-50ms']]])(
  'a GPIO18 %j whose reply contradicts the request runs at most 3 wrong ones',
  async (variants) => {
    for (const [at, rate] of [0, 1, 2, 3, 4, 5, 6].flatMap((at) => [
      [at, 'max'],
      [at, 150],
    ])) {
      const rig = await stillRig('GPIO18', { rate, variants }).connect();
      await rig.nextSamples(20 + at);
      rig.requests.length = 0;
      rig.sim.faults.push({ kind: 'extra-request-byte', at, byte: 0x10 });
      await rig.clock.pass(700);
      const wrong = rig.requests.filter(
        (request) => Buffer.from(request).toString('hex') !== '01030000010080',
      );
      expect(wrong.length).toBeLessThanOrEqual(3);
      expect(rig.samples.filter(({ values }) => values.B0 !== 1)).toEqual([]);
    }
  },
);

test.each([[[]], [['forgets-5ms']]])(
  'a shorted pin on a GPIO18 %j is shown, and does not stall polling',
  async (variants) => {
    const rig = await stillRig('GPIO18', { variants }).connect();
    await rig.nextSamples(20);
    rig.chip.terminals.shorted.B0 = 0;
    const before = rig.samples.length;
    await rig.clock.pass(2000);
    expect(rig.samples.length - before).toBeGreaterThan(290);
    expect([rig.last.B0, rig.board.view().detail.disobedient, rig.events]).toEqual([0, ['B0'], []]);
  },
);

test('a forgetful GPIO18 gives no volts from a garbled reference, but follows a real jump', async () => {
  const rig = await createRig('GPIO18', { variants: ['forgets-2ms'] }).connect();
  rig.chip.terminals.volts = { C0: 1, C1: 0.5 };
  await rig.nextSamples(20);
  rig.samples.length = 0;
  rig.sim.faults.push({ kind: 'extra-request-byte', at: 0, byte: 3 });
  await rig.nextSamples(20);
  rig.chip.terminals.volts = { C0: 5, C1: 2.5 };
  await rig.nextSamples(20);
  expect([...new Set(rig.samples.map(({ values }) => values.ADC0))]).toEqual([1.002, 5]);
});

test('a switch that slid to its neighbour on a forgetful TEMP12 is put right', async () => {
  const rig = await stillRig('TEMP12', { rate: null, variants: ['forgets-5ms'] }).connect();
  rig.sim.faults.push({ kind: 'extra-request-byte', at: 2, byte: 0x20 });
  await rig.set('B4=1');
  expect([rig.chip.channels[4].isOn, rig.chip.channels[5].isOn]).toEqual([true, false]);
});

test.each([
  ['usb-clumps', 50],
  ['usb-clumps', 23],
  ['usb-clumps', 46],
  ['usb-16ms', 32],
  ['usb-16ms', 48],
  ['usb-16ms', 80],
])('a guard outlasts the long waits of %s, with a poll every %d ms', async (usb, periodMs) => {
  const rig = await stillRig('GPIO18', { rate: 1000 / periodMs, variants: [usb] }).connect();
  // By then the waits that were met on connecting are forgotten.
  await rig.clock.pass(3000 * periodMs);
  for (let count = 0; count < 80; count++) {
    await rig.clock.pass(1500 + 7 * count);
    rig.sim.faults.push({ kind: 'extra-request-byte', at: 5, byte: 109 });
    await rig.clock.pass(700);
  }
  expect([rig.sim.faults, rig.wrongSamples().length]).toEqual([[], 0]);
});

test('polls on a line that passes bytes on every millisecond keep their beat', async () => {
  const rig = await stillRig('GPIO18', { rate: 20, variants: ['usb-frames'] }).connect();
  await rig.clock.pass(5000);
  const times = rig.samples.slice(-60).map(({ time }) => time);
  const strays = times.slice(1).map((time, index) => Math.abs(time - times[index] - 50));
  expect(Math.max(...strays)).toBeLessThanOrEqual(2);
});
