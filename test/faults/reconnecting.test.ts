import { expect, test } from 'vitest';
import { createSimulatedBoard } from '../../src/main/simulator/registry';
import { connectedRig, refusalOf, say } from '../support/rig';
import { FIRMWARES, stillRig } from '../support/still-life';

const OUTAGES = {
  'an unplug': [(rig) => rig.unplug(), (rig) => (rig.isPlugged = true)],
  'silence with no event': [(rig) => (rig.sim.isMute = true), (rig) => (rig.sim.isMute = false)],
};

async function replug(rig) {
  rig.unplug();
  await rig.untilState('lost');
  rig.isPlugged = true;
  await rig.untilState('live');
  await rig.nextSamples(2);
}

test.each(FIRMWARES.flatMap((firmware) => Object.keys(OUTAGES).map((outage) => [firmware, outage])))(
  '%s is live within 3 s of the end of %s',
  async (firmware, outage) => {
    for (const awayMs of [2500, 4100, 5300, 6400, 60_000]) {
      const rig = await stillRig(firmware).connect();
      await rig.nextSamples();
      OUTAGES[outage][0](rig);
      // A TEMP12 may take 2 s over a reply, so its silence shows later.
      await rig.clock.pass(awayMs + (firmware === 'TEMP12' ? 2500 : 0));
      expect(rig.board.status.state).toBe('lost');
      OUTAGES[outage][1](rig);
      const backAt = rig.clock.time;
      await rig.nextSamples();
      expect(rig.clock.time - backAt).toBeLessThan(3000);
      expect(rig.gaps.filter(({ isLost }) => isLost)).toHaveLength(1);
      if (firmware !== 'INCR3') expect(rig.wrongSamples()).toEqual([]);
    }
  },
);

test('after sleep the port is opened anew', async () => {
  const rig = await connectedRig('TEMP12');
  rig.board.reopen();
  await rig.untilState('lost');
  await rig.untilState('live');
  expect(rig.opened).toBe(2);
});

test('another firmware in its place is not taken for the board', async () => {
  const rig = await stillRig('GPIO18').connect();
  rig.unplug();
  rig.sim = createSimulatedBoard('INCR3', rig.clock);
  rig.isPlugged = true;
  await rig.clock.pass(5000);
  expect(say(rig.board.status.reason)).toContain('runs INCR3, not GPIO18');
  expect(rig.sim.firmware.portD).toEqual({ direction: 0, data: 0, divider: 0 });
});

test('commands given while it is away, or cut short, are refused and never replayed', async () => {
  const rig = await stillRig('GPIO18').connect();
  rig.clock.after(1, rig.unplug);
  expect(await refusalOf(rig.set('B1=1'))).toContain('unplugged');
  expect(await refusalOf(rig.set('B1=1'))).toContain('the command was not sent');
  rig.isPlugged = true;
  await rig.nextSamples(50);
  expect(rig.chip.driven('B1')).toBe(0);
});

test.each([
  ['ask', undefined, true],
  ['off', undefined, false],
  ['restore', 1, false],
])('with onReconnect %s, a GPIO18 output is driven to %s', async (onReconnect, level, asking) => {
  const rig = await stillRig('GPIO18', { profile: { onReconnect } }).connect();
  await rig.set('B1=1');
  rig.requests.length = 0;
  rig.unplug();
  rig.requests.length = 0;
  await replug(rig);
  expect([rig.chip.driven('B1'), rig.board.view().asking]).toEqual([level, asking]);
  if (!level) expect(rig.requests.filter((request) => request[1] | request[2] | request[3])).toEqual([]);
  await rig.clock.finish(rig.board.answer(true));
  expect([rig.chip.driven('B0'), rig.chip.driven('B1'), rig.board.view().waiting]).toEqual([1, 1, []]);
});

test('a reset with the port still open counts as a reconnect', async () => {
  const rig = await stillRig('GPIO18', { profile: { onReconnect: 'ask' } }).connect();
  rig.sim.bootMs = 1500;
  rig.sim.reset();
  await rig.untilState('lost');
  await rig.untilState('live');
  expect([rig.chip.driven('B0'), rig.board.view().waiting]).toEqual([undefined, ['B0', 'B1']]);
});

test('outputs are never restored to a board that may be another', async () => {
  const rig = await stillRig('GPIO18').connect();
  rig.board.endpoint.mayBeAnother = true;
  await replug(rig);
  expect([rig.chip.driven('B0'), rig.board.view().asking]).toEqual([undefined, true]);
});

test.each([
  ['an unplug', replug],
  [
    'a reset too short to miss a poll',
    async (rig) => {
      await rig.nextSamples();
      rig.sim.bootMs = 0;
      rig.sim.reset();
      await rig.clock.pass(1500);
    },
  ],
])(
  'a PWMIO18 that fell back to its EEPROM after %s is noticed, and nothing is written unasked',
  async (_, disturb) => {
    const rig = await connectedRig('PWMIO18');
    await rig.apply({ channels: { D7: { mode: 'pulse-1s', value: 3 } } });
    rig.requests.length = 0;
    await disturb(rig);
    expect(rig.board.view()).toMatchObject({
      waiting: ['D7'],
      asking: true,
      profile: { channels: { D7: { mode: 'pullup' } } },
    });
    expect([...'DSFNVXY'].flatMap(rig.sent)).toEqual([]);
    await rig.clock.finish(rig.board.answer(true));
    expect([rig.chip.ram.modes[17], rig.chip.ram.status[17], rig.chip.fired]).toEqual([10, 3, {}]);
  },
);

test('a switch on a channel that has become a pulse behind our back fires nothing', async () => {
  const rig = await connectedRig('PWMIO18');
  rig.chip.ram.modes[0] = 9;
  expect(await refusalOf(rig.set('B0=1'))).toContain('modes have changed');
  expect(rig.sent('S')).toEqual([]);
});

test('INCR3 counters that restarted are marked, and the travel does not jump', async () => {
  const rig = await stillRig('INCR3', {
    profile: { onReconnect: 'ask', channels: { D7: { mode: 'output', level: 1 } } },
  }).connect();
  await replug(rig);
  expect(rig.board.view()).toMatchObject({ detail: { restarted: [true, true, true] }, waiting: ['D7'] });
  expect(rig.last).toMatchObject({ POS1: 0, TRAVEL1: 0, TRAVEL2: 0, TRAVEL3: 0 });
  expect(rig.chip.portD.direction).toBe(0);
});

test('INCR3 counters that went on counting are not marked, and the travel includes the gap', async () => {
  const rig = await stillRig('INCR3').connect();
  await rig.nextSamples();
  rig.board.reopen();
  rig.chip.encoders[2].shaft = 41;
  await rig.untilState('lost');
  await rig.nextSamples(60);
  expect(rig.board.view().detail.restarted).toEqual([false, false, false]);
  expect(rig.last).toMatchObject({ POS3: 940, TRAVEL3: 40, SPEED3: 0 });
});

test('a TEMP12 alarm output rests after a reconnect until it is restored', async () => {
  const channels = { B0: { role: 'ds18b20', high: 5 }, B5: { role: 'alarm', follows: ['B0.high'] } };
  const rig = await stillRig('TEMP12', { profile: { onReconnect: 'ask', channels } }).connect();
  await rig.set('B4=1');
  await rig.nextSamples(3);
  expect(rig.last).toMatchObject({ B4: 1, B5: 1 });
  await replug(rig);
  await rig.nextSamples(3);
  expect([rig.last.B4, rig.last.B5, rig.board.view().waiting]).toEqual([0, 0, ['B4', 'B5']]);
  await rig.clock.finish(rig.board.answer(true));
  await rig.nextSamples(2);
  expect(rig.last).toMatchObject({ B4: 1, B5: 1 });
});

test('a lost port is tried about once a second', async () => {
  const rig = await connectedRig('GPIO18');
  let attempts = 0;
  const { open } = rig.board.endpoint;
  rig.board.endpoint.open = (events) => (attempts++, open(events));
  rig.unplug();
  await rig.clock.pass(60_000);
  expect(attempts).toBeGreaterThan(50);
  expect(attempts).toBeLessThan(90);
});
