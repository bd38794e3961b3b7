import { expect, test } from 'vitest';
import { stillRig } from '../../../../test/support/still-life';
import { PINS } from '../../../shared/pins';

const FAULTS = [
  { kind: 'lost-reply' },
  { kind: 'lost-reply-byte', at: 5 },
  { kind: 'extra-reply-byte', at: 3, byte: 0x3f },
  { kind: 'lost-request-byte', at: 7 },
];

function spoilEvery(rig, count, fault, phase = 0) {
  rig.sim.onRequest = (request) => {
    if (rig.requests.push(request) % count === phase) rig.sim.faults.push({ ...fault });
  };
}
const namesOf = (rig) => PINS.map((pin) => rig.board.view().profile.channels[pin].name);
const named = (prefix, setup = {}) => ({
  channels: Object.fromEntries(PINS.map((pin) => [pin, { mode: 'input', name: prefix + pin, ...setup }])),
});

test.each(FAULTS)('with $kind in every 14th request, it connects and gives right samples', async (fault) => {
  const names = namesOf(await stillRig('PWMIO18').connect());
  for (let phase = 0; phase < 14; phase++) {
    const rig = stillRig('PWMIO18');
    rig.sim.packetSize = 1;
    spoilEvery(rig, 14, fault, phase);
    await rig.connect();
    expect(namesOf(rig)).toEqual(names);
    expect(rig.sent('O').length).toBeLessThanOrEqual(PINS.length + 4);
    await rig.nextSamples(10);
    expect([rig.wrongSamples(), rig.opened, namesOf(rig)]).toEqual([[], 1, names]);
  }
});

test.each(FAULTS)('with $kind in every 14th request, a whole profile is written', async (fault) => {
  const rig = await stillRig('PWMIO18').connect();
  spoilEvery(rig, 14, fault);
  await rig.apply(named('new ', { mode: 'output', value: 1 }));
  await rig.nextSamples(3);
  expect([namesOf(rig), PINS.filter((pin) => rig.last[pin] !== 1)]).toEqual([
    PINS.map((pin) => `new ${pin}`),
    [],
  ]);
});

test('a reset while the names are read leaves none from before it', async () => {
  const rig = await stillRig('PWMIO18', { profile: { onReconnect: 'ask' } }).connect();
  const stored = namesOf(rig);
  await rig.apply(named('new '));
  await rig.clock.pass(6000);
  const asked = rig.sent('O').length;
  rig.sim.faults.push({ kind: 'lost-reply' });
  await rig.clock.until(() => rig.sent('O').length === asked + 9);
  rig.sim.reset();
  await rig.nextSamples(2);
  expect(namesOf(rig)).toEqual(stored);
});

test('a name that changed at a fault is found, although the names had only just been read', async () => {
  const rig = await stillRig('PWMIO18', { profile: { onReconnect: 'ask' } }).connect();
  const stored = namesOf(rig);
  const { channels } = rig.board.view().profile;
  await rig.apply({ channels: { B0: { ...channels.B0, name: 'new' } } });
  rig.sim.reset();
  await rig.clock.pass(8000);
  expect(namesOf(rig)).toEqual(stored);
});
