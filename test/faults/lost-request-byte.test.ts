import { expect, test } from 'vitest';
import { testFault } from '../support/one-fault';
import { stillRig } from '../support/still-life';

testFault('a lost request byte', 'request', (at) => ({ kind: 'lost-request-byte', at }));

test('GPIO18 gets its state back right after the garbled request', async () => {
  const rig = await stillRig('GPIO18').connect();
  const seen = [];
  rig.sim.onRequest = (request, time) => seen.push({ hex: Buffer.from(request).toString('hex'), time });
  rig.sim.faults.push({ kind: 'lost-request-byte', at: 1 });
  await rig.clock.pass(1000);
  const garbled = seen.filter(({ hex }) => hex !== '01030000010080');
  expect(garbled).toHaveLength(1);
  expect(seen[seen.indexOf(garbled[0]) + 1].time - garbled[0].time).toBeLessThan(30);
});

test('a TEMP12 switch that slid to its neighbour is put right', async () => {
  const rig = await stillRig('TEMP12', { rate: null }).connect();
  rig.sim.faults.push({ kind: 'lost-request-byte', at: 2 });
  await rig.set('B5=1');
  expect([rig.chip.channels[4].isOn, rig.chip.channels[5].isOn]).toEqual([false, true]);
});

test('a PWMIO18 write that hit all channels is put right', async () => {
  const rig = await stillRig('PWMIO18').connect();
  rig.sim.faults.push({ kind: 'lost-request-byte', at: 1, command: 'S' });
  await rig.set('B1=1');
  expect([0, 1, 2, 4, 12].map((output) => rig.chip.ram.status[output])).toEqual([0, 1, 78, 20, 128]);
  expect(rig.chip.fired).toEqual({});
});
