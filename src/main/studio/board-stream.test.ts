import { EventEmitter } from 'node:events';
import { Writable } from 'node:stream';
import { expect, test } from 'vitest';
import { MAX_WAITING_BYTES, streamBoard } from './board-stream';

test('a stalled client costs bounded memory, and hears what it missed', async () => {
  const board = Object.assign(new EventEmitter(), { endpoint: {}, driver: { profile: {} }, channels: [] });
  const frames = [];
  let resume;
  const paused = new Promise((resolve) => (resume = resolve));
  const socket = new Writable({
    write: (line, _, done) => void paused.then(() => (frames.push(JSON.parse(line)), done())),
  });
  streamBoard(board, (frame) => socket.write(`${JSON.stringify(frame)}\n`), socket);
  for (let time = 0; time < 50_000; time++) board.emit('sample', time, [1, NaN]);
  expect(socket.writableLength).toBeLessThan(MAX_WAITING_BYTES + 100);

  resume();
  await expect.poll(() => socket.writableLength).toBe(0);
  const kept = frames.filter(({ type }) => type === 'sample').length;
  board.emit('sample', 50_000, [1, NaN]);
  await expect
    .poll(() => frames.slice(-2))
    .toEqual([
      { type: 'missed', count: 50_000 - kept, since: kept },
      { type: 'sample', time: 50_000, values: [1, null] },
    ]);
  socket.destroy();
  await expect.poll(() => board.eventNames()).toEqual([]);
});
