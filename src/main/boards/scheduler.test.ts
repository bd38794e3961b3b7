import { expect, test } from 'vitest';
import { FakeClock } from '../../../test/support/fake-clock';
import { connectedRig, rateOf, refusalOf } from '../../../test/support/rig';
import { stillRig } from '../../../test/support/still-life';
import { sendTyped, setChannels, setRate } from '../outputs/commands';

test.each([
  ['GPIO18', 150],
  ['INCR3', 150],
  ['PWMIO18', 10],
  ['TEMP12', 2],
])('%s is polled at %d/s by default', async (firmware, rate) => {
  expect(await rateOf(await connectedRig(firmware))).toBeCloseTo(rate, 0);
});

test('the user can change the rate, up to nearly the wire limit', async () => {
  const rig = await connectedRig('INCR3');
  await rig.clock.finish(setRate(rig.board, 0.5));
  expect(await rateOf(rig)).toBe(0.5);
  await rig.clock.finish(setRate(rig.board, 'max'));
  expect(await rateOf(rig, 3)).toBeGreaterThan(0.98 * 221);
});

test('a command goes ahead of waiting polls', async () => {
  const rig = await stillRig('GPIO18', { rate: 'max' }).connect();
  await rig.clock.pass(101);
  const before = rig.requests.length;
  await rig.set('B1=1');
  expect(rig.requests.findIndex((request) => request[4] === 3) - before).toBeLessThanOrEqual(1);
});

test.each([
  ['GPIO18', 'B1', {}],
  ['PWMIO18', 'B1', {}],
  ['TEMP12', 'B5', {}],
  ['INCR3', 'D4', { channels: { D4: { mode: 'output' } } }],
])('%s shows a switched output at once, however slow the rate', async (firmware, channel, profile) => {
  const rig = await stillRig(firmware, { rate: 0.01, profile }).connect();
  await rig.clock.pass(5000);
  await rig.set(`${channel}=1`);
  await rig.clock.pass(300);
  expect(rig.samples.map(({ values }) => values[channel])).toEqual([0, 1]);
  // The regular samples keep their times.
  await rig.clock.pass(100_000);
  expect(rig.samples.map(({ time }) => Math.round((time - rig.samples[0].time) / 1000))).toEqual([0, 5, 100]);
});

test('a stuck board does not slow another', async () => {
  const clock = new FakeClock();
  const stuck = await connectedRig('TEMP12', { clock });
  const sound = await connectedRig('GPIO18', { clock });
  stuck.sim.isMute = true;
  expect(await rateOf(sound)).toBeCloseTo(150, 0);
  expect(stuck.board.status.state).toBe('lost');
});

test('a flood of commands is refused, not queued without end', async () => {
  const rig = await stillRig('GPIO18').connect();
  const outcomes = Array.from({ length: 100 }, () =>
    refusalOf(setChannels(rig.board, [{ channel: 'B1', value: 1 }])),
  );
  expect((await rig.clock.finish(Promise.all(outcomes))).at(-1)).toContain('Too many commands');
});

test('a typed request goes through the queue, and only with the right length', async () => {
  const rig = await stillRig('INCR3').connect();
  expect(await refusalOf(rig.clock.finish(sendTyped(rig.board, '41 00')))).toContain('exactly 5 bytes');
  expect(await refusalOf(rig.clock.finish(sendTyped(rig.board, 'hello')))).toContain('hex bytes');
  await rig.clock.finish(sendTyped(rig.board, '49 05 00 00 00'));
  await rig.nextSamples(40);
  expect(rig.last).toMatchObject({ POS3: 5, TRAVEL3: 0, SPEED3: 0 });
});

/** Clients that each send the next `set` as soon as the last is answered. Gives how long each one took. */
function setWithoutPause(rig, channel, clients = 2) {
  const waits = [];
  const keepSetting = async () => {
    for (let value = 0; ; value = 1 - value) {
      const askedAt = rig.clock.time;
      await setChannels(rig.board, [{ channel, value }]);
      waits.push(rig.clock.time - askedAt);
    }
  };
  for (let client = 0; client < clients; client++) keepSetting().catch(() => undefined);
  return waits;
}

test.each([
  ['GPIO18', 'B1', {}],
  ['PWMIO18', 'B1', {}],
  ['TEMP12', 'B5', {}],
  ['INCR3', 'D4', { channels: { D4: { mode: 'output' } } }],
])('%s keeps its rate while two clients set without pause', async (firmware, channel, profile) => {
  const rig = await stillRig(firmware, { rate: 1, profile }).connect();
  const waits = setWithoutPause(rig, channel);
  expect(await rateOf(rig)).toBeCloseTo(1, 0);
  expect(waits.length).toBeGreaterThan(10);
});

test('at the highest rate, polls and commands without pause both get through', async () => {
  const rig = await stillRig('GPIO18', { rate: 'max' }).connect();
  const waits = setWithoutPause(rig, 'B1');
  expect(await rateOf(rig, 2)).toBeGreaterThan(10);
  expect(waits.length).toBeGreaterThan(100);
  expect(Math.max(...waits)).toBeLessThan(60);
});

test('parking goes ahead of an overdue poll and of waiting commands', async () => {
  const rig = await stillRig('GPIO18', { rate: 'max', profile: { onDisconnect: { B0: 0 } } }).connect();
  const slow = rig.board.scheduler.submit(() => new Promise((done) => rig.clock.after(200, done)));
  await rig.clock.pass(100);
  setWithoutPause(rig, 'B1');
  const before = rig.requests.length;
  await rig.clock.finish(Promise.all([slow, rig.board.close()]));
  expect(rig.requests.slice(before).find((request) => request.some(Boolean))[4]).toBe(0);
});
