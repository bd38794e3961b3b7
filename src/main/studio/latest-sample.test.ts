import { EventEmitter } from 'node:events';
import { expect, test } from 'vitest';
import { FakeClock } from '../../../test/support/fake-clock';
import { refusalOf } from '../../../test/support/rig';
import { LatestSample } from './latest-sample';

function sampledOnce(rate) {
  const clock = new FakeClock();
  const board = Object.assign(new EventEmitter(), {
    status: { state: 'live' },
    rate,
    channels: [],
  });
  const latest = new LatestSample(clock);
  latest.take(board);
  board.emit('sample', 0, [1]);
  return { clock, board, latest };
}

test('a sample lasts for its period, and a board that then stays silent gives none', async () => {
  const { clock, latest } = sampledOnce(0.1);
  await clock.pass(11_000);
  expect((await latest.read()).values).toEqual([1]);
  await clock.pass(2000);
  expect(latest.fresh).toBeNull();
  expect(latest.ageMs).toBeCloseTo(13_000, -2);
  expect(await clock.finish(refusalOf(latest.read()))).toContain('no fresh sample');
});

test.each([
  ['a loss', ({ board }) => board.emit('gap', 0, true)],
  ['an edit', ({ board }) => (board.channels = [])],
  ['a command', ({ latest }) => latest.noteCommand()],
])('the sample from before %s is not given', async (_, happen) => {
  const scene = sampledOnce(1);
  happen(scene);
  const reading = scene.latest.read();
  scene.board.emit('sample', 1, [2]);
  expect((await reading).values).toEqual([2]);
});
