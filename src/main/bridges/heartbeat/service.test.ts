import { expect, test } from 'vitest';
import { FakeClock } from '../../../../test/support/fake-clock';
import { Failure } from '../../../shared/message';
import { heartbeatServiceWith } from './service';

const url = 'http://localhost/beat';

function rig(address) {
  const clock = new FakeClock();
  const board = { status: { state: 'live' }, endpoint: { address } };
  const seen = { clock, board, beats: [], notices: new Set(), isDown: false };
  const heartbeat = heartbeatServiceWith(async () => {
    if (seen.isDown) throw new Failure('webhook.unknownHost');
    return seen.beats.push(clock.now() / 1000);
  }).create({
    machine: { clock },
    boards: { feeds: new Map(address ? [['b', { board }]] : []) },
    notify: (_, { key }) => seen.notices.add(key) && key,
    dismissNotice: (key) => seen.notices.delete(key),
  });
  heartbeat.configure({ url });
  return Object.assign(seen, { heartbeat });
}

test('it beats at once and every minute, but not while no board gives readings', async () => {
  const { clock, board, beats, heartbeat } = rig('/dev/ttyUSB0');
  await clock.pass(130_000);
  board.status.state = 'reconnecting';
  await clock.pass(172_000);
  expect(heartbeat.summary().key).toBe('heartbeat.paused');
  board.status.state = 'live';
  await clock.pass(70_000);
  await heartbeat.close();
  expect([beats, clock.pendingTimers]).toEqual([[0, 60, 120, 305, 365], 0]);
});

test.for([
  ['no board', undefined, [0]],
  ['a board of the demo', 'sim://TEMP12#demo', [0, 60]],
])('with %s', async ([, address, expected]) => {
  const { clock, beats } = rig(address);
  await clock.pass(90_000);
  expect(beats).toEqual(expected);
});

test('three failures in a row bring a notice, which goes with the next success', async () => {
  const seen = Object.assign(rig('/dev/ttyUSB0'), { isDown: true });
  await seen.clock.pass(190_000);
  expect([...seen.notices]).toEqual(['heartbeat.failing']);
  seen.isDown = false;
  await seen.clock.pass(60_000);
  expect([seen.notices.size, seen.heartbeat.summary().key]).toEqual([0, 'heartbeat.on']);
});
