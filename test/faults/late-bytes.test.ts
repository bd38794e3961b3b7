import { expect, test } from 'vitest';
import { testFault } from '../support/one-fault';
import { stillRig } from '../support/still-life';

testFault('a reply that is a little late', 'reply', (at) => ({ kind: 'late-reply-byte', at, ms: 90 }), {
  isNoticed: false,
});
testFault('a reply that comes after the deadline', 'reply', (at, workingMs) => ({
  kind: 'late-reply-byte',
  at,
  ms: 500 + workingMs,
}));
testFault('a request that arrives after the deadline', 'request', (at, workingMs) => ({
  kind: 'late-request-byte',
  at,
  ms: 600 + workingMs,
}));

/** The bytes that were sent to align the board are held up too, and reach it while it replies. */
async function garbledAfterStall(ms) {
  const rig = await stillRig('GPIO18', { rate: 5 }).connect();
  await rig.nextSamples(2);
  rig.requests.length = 0;
  rig.sim.faults.push({ kind: 'late-request-byte', at: 0, ms });
  await rig.clock.pass(ms + 1500);
  await rig.nextSamples(2);
  expect([ms, rig.sim.uart.overruns > 0, rig.opened, rig.wrongSamples()]).toEqual([ms, true, 1, []]);
  return rig.requests.filter((request) => Buffer.from(request).toString('hex') !== '01030000010080').length;
}

test.each([500, 900, 1500])('a GPIO18 that overruns after a stall of %d ms moves no pin', async (ms) => {
  expect(await garbledAfterStall(ms)).toBe(0);
});

test('a stall that ends while a GPIO18 is being aligned costs one garbled request', async () => {
  for (const ms of [432, 444, 456]) expect(await garbledAfterStall(ms)).toBe(1);
});
