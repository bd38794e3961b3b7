import { expect, test } from 'vitest';
import { setChannels } from '../../src/main/outputs/commands';
import { connectedRig, createRig, refusalOf } from '../support/rig';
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

test('closing during detection frees the port at once, when a running board would have answered', async () => {
  const rig = createRig('GPIO18');
  rig.sim.isMute = true;
  const connecting = rig.board.connect().catch(() => 'ended');
  await rig.clock.pass(700);
  await rig.clock.finish(rig.board.close());
  expect([
    await rig.clock.finish(connecting),
    rig.sim.isOpen,
    rig.clock.time,
    rig.board.status.state,
  ]).toEqual(['ended', false, 700, 'closed']);
});

test('parking goes ahead of a slow PWMIO18 re-read', async () => {
  const profile = { channels: { B0: { mode: 'output' } }, onDisconnect: { B0: 0 } };
  const rig = await connectedRig('PWMIO18', { profile, variants: ['slow'] });
  await rig.set('B0=1');
  rig.requests.length = 0;
  rig.sim.faults.push({ kind: 'lost-reply' });
  await rig.clock.until(() => rig.sent('O').length === 2);
  await rig.clock.finish(rig.board.close());
  expect([rig.chip.ram.status[0], rig.board.parkingFailed]).toEqual([0, false]);
  expect(rig.sent('O').length).toBeLessThanOrEqual(3);
});

test('a TEMP12 pin that is analog does not keep the others from their levels, and is reported', async () => {
  const rig = await connectedRig('TEMP12', { profile: { onDisconnect: { B0: 0, B5: 0 } } });
  await rig.set('B5=1');
  await rig.clock.finish(rig.board.close());
  expect([rig.chip.channels[5].isOn, rig.board.parkingFailed]).toEqual([false, true]);
  expect(rig.events.at(-1)).toMatch(/may not have its levels.*B0/);
});

test.each([[['slow']], [['slow', 'reads-first']], [['uneven']]])(
  'a TEMP12 %j gets the time to be parked',
  async (variants) => {
    const rig = await connectedRig('TEMP12', { variants, profile: { onDisconnect: { B5: 1 } } });
    await rig.clock.pass(100);
    await rig.clock.finish(rig.board.close());
    expect([rig.chip.channels[5].isOn, rig.board.parkingFailed]).toEqual([true, false]);
  },
);

test('commands that still wait are refused, so that none delays or undoes parking', async () => {
  const rig = await stillRig('GPIO18', { profile: { onDisconnect: { B1: 0 } } }).connect();
  const waiting = refusalOf(setChannels(rig.board, [{ channel: 'B1', value: 1 }]));
  await rig.clock.finish(rig.board.close());
  expect(await waiting).toContain('was not sent');
  expect(rig.requests.filter((request) => request[4] & 2)).toEqual([]);
});

test('a board that is away when it is closed counts as not parked', async () => {
  const rig = await stillRig('GPIO18', { profile: { onDisconnect: { B0: 0 } } }).connect();
  rig.unplug();
  await rig.untilState('lost');
  await rig.clock.finish(rig.board.close());
  expect(rig.board.parkingFailed).toBe(true);
});

test.each([
  ['GPIO18', 'B0', (chip) => chip.driven('B0')],
  ['INCR3', 'D4', ({ portD }) => ((portD.data & portD.direction) >> 4) & 1],
])(
  'a %s that is closed while connecting is never left with its output on',
  async (firmware, pin, levelOf) => {
    const profile = { channels: { [pin]: { mode: 'output', level: 1 } }, onDisconnect: { [pin]: 0 } };
    for (let ms = 1; ms < 400; ms += 7) {
      const rig = createRig(firmware, { firmware, profile });
      Object.assign(rig.sim, { resetsOnOpening: false, readyAt: 0 });
      rig.board.connectPatiently();
      await rig.clock.pass(ms);
      await rig.clock.finish(rig.board.close());
      await rig.clock.pass(500);
      expect([ms, levelOf(rig.chip) ?? 0, rig.board.parkingFailed, rig.sim.isOpen]).toEqual([
        ms,
        0,
        false,
        false,
      ]);
    }
  },
);
