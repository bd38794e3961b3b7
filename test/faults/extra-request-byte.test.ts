import { expect, test } from 'vitest';
import { testFault } from '../support/one-fault';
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
