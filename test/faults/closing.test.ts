import { expect, test } from 'vitest';
import { connectedRig, createRig } from '../support/rig';
import { FIRMWARES, stillRig } from '../support/still-life';

test.each(FIRMWARES)(
  'closing %s changes nothing, keeps the last samples, and leaves no timer or half request',
  async (firmware) => {
    const rig = await stillRig(firmware, { rate: 'max' }).connect();
    await rig.clock.pass(777);
    const closedAt = rig.clock.wall(rig.clock.time);
    await rig.clock.finish(rig.board.close());
    expect(closedAt - rig.samples.at(-1).time).toBeLessThan(50);
    expect([rig.sim.isOpen, rig.sim.request, rig.clock.pendingTimers]).toEqual([false, [], 0]);
    if (firmware === 'GPIO18') expect(rig.chip.driven('B0')).toBe(1);
  },
);

test('the levels that the profile names are set on disconnecting', async () => {
  const gpio = await stillRig('GPIO18', { profile: { onDisconnect: { B0: 0, B1: 1 } } }).connect();
  await gpio.clock.finish(gpio.board.close());
  expect([gpio.chip.driven('B0'), gpio.chip.driven('B1')]).toEqual([0, 1]);

  const pwm = await connectedRig('PWMIO18');
  await pwm.apply({ channels: { B2: { mode: 'pwm', value: 10 } }, onDisconnect: { B2: 1 } });
  await pwm.clock.finish(pwm.board.close());
  expect(pwm.chip.ram.status[2]).toBe(255);
});

test('a level for disconnecting does not move a channel that has become a servo', async () => {
  const profile = {
    channels: { D2: { mode: 'output' }, B0: { mode: 'output' } },
    onDisconnect: { D2: 0, B0: 1 },
  };
  const rig = await connectedRig('PWMIO18', { profile });
  await rig.clock.finish(rig.board.close());
  expect([rig.chip.ram.status[12], rig.chip.ram.status[0]]).toEqual([128, 1]);
});

test('an alarm output stays at its level for disconnecting', async () => {
  const channels = { B0: { role: 'ds18b20', high: 5 }, B5: { role: 'alarm', follows: ['B0.high'] } };
  const rig = await stillRig('TEMP12', {
    rate: 'max',
    profile: { channels, onDisconnect: { B5: 0 } },
  }).connect();
  await rig.nextSamples(4);
  expect(rig.last.B5).toBe(1);
  await rig.clock.finish(rig.board.close());
  expect([rig.chip.channels[5].isOn, rig.sim.request]).toEqual([false, []]);
});

test('closing ends within 2 s although the board is silent and the port never closes', async () => {
  const rig = stillRig('GPIO18', { profile: { onDisconnect: { B0: 0 } } });
  const { open } = rig.board.endpoint;
  rig.board.endpoint.open = async (events) => ({
    ...(await open(events)),
    patienceMs: 5000,
    close: () => new Promise(() => {}),
  });
  await rig.connect();
  rig.sim.isMute = true;
  const startedAt = rig.clock.time;
  await rig.clock.finish(rig.board.close());
  expect(rig.clock.time - startedAt).toBeLessThan(1500);
  expect(rig.events.at(-1)).toContain('may not have its levels');
});

test('closing during detection frees the port at once', async () => {
  const rig = createRig('GPIO18');
  rig.sim.isMute = true;
  const connecting = rig.board.connect().catch(() => 'ended');
  await rig.clock.pass(500);
  await rig.clock.finish(rig.board.close());
  expect([
    await rig.clock.finish(connecting),
    rig.sim.isOpen,
    rig.clock.time,
    rig.board.status.state,
  ]).toEqual(['ended', false, 500, 'closed']);
});
