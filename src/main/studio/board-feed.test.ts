import { EventEmitter } from 'node:events';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { BoardFeed } from './board-feed';

beforeEach(
  () => void vi.useFakeTimers({ toFake: ['performance', 'setImmediate'] }).advanceTimersByTime(5000),
);
afterEach(() => void vi.useRealTimers());

function feedOfOneChannel() {
  const channels = [{ id: 'ADC0', kind: 'number' }];
  const board = Object.assign(new EventEmitter(), {
    channels,
    view: () => ({ profile: {}, channels }),
  });
  const batches = [];
  const feed = new BoardFeed('b1', board, 1, ({ rows }) => rows && batches.push([...rows]));
  feed.flush();
  const publish = (...times) => {
    for (const time of times) board.emit('sample', time, [0]);
    vi.advanceTimersByTime(1);
  };
  return { feed, batches, publish };
}

test('a batch leaves right behind a sample, with all that were published together', () => {
  const { feed, batches, publish } = feedOfOneChannel();
  publish(1, 2);
  expect(batches.splice(0)).toEqual([[1, 0, 2, 0]]);
  vi.advanceTimersByTime(40);
  publish(3);
  vi.advanceTimersByTime(40);
  feed.flushLeftovers();
  expect(batches).toEqual([]);
  publish(4);
  expect(batches).toEqual([[3, 0, 4, 0]]);
});

test('a sample that no other follows is not left behind', () => {
  const { feed, batches, publish } = feedOfOneChannel();
  publish(1);
  publish(2);
  vi.advanceTimersByTime(80);
  feed.flushLeftovers();
  expect(batches).toEqual([
    [1, 0],
    [2, 0],
  ]);
});
