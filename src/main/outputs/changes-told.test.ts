import { expect, test } from 'vitest';
import { connectedRig } from '../../../test/support/rig';
import { setRate } from './commands';

test('each change of settings is an event in words, and an Apply that changes nothing is none', async () => {
  const fields = (high) => ({ channels: { C0: { role: 'ds18b20', name: 'Room', high } } });
  const rig = await connectedRig('TEMP12', { profile: fields(80) });
  await rig.apply(fields(80));
  await rig.apply({ ...fields(90.5), name: 'Cellar' });
  await rig.clock.finish(setRate(rig.board, 1));
  expect(rig.events).toEqual([
    expect.stringMatching(/^Settings changed: Name set to Cellar; C0 Room · .* from 80 °C to 90.5 °C\.$/),
    'Settings changed: Poll rate set to 1.',
  ]);
});

test('zeroing a counter and setting a sum are events, and switching an output is none', async () => {
  const channels = { D2: { mode: 'output' }, F1: { formula: 'count(D3)', name: 'Door' } };
  const rig = await connectedRig('INCR3', { profile: { channels } });
  await rig.set('POS1=0', 'D2=1', 'F1=1234.5');
  expect(rig.events).toEqual(['POS1 was zeroed.', 'F1 Door was set to 1234.5.']);
});
