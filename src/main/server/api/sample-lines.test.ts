import { EventEmitter } from 'node:events';
import { PassThrough } from 'node:stream';
import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { FakeClock } from '../../../../test/support/fake-clock';
import { jsonLines } from '../../../../test/support/vitest-bench';
import { writeSampleLines } from './sample-lines';

function followed() {
  const driver = { profile: {} };
  const channels = [{ id: 'A', unit: 'V' }];
  const board = Object.assign(new EventEmitter(), { endpoint: {}, driver, channels, clock: new FakeClock() });
  const reader = new PassThrough();
  writeSampleLines(board, reader);
  const closeAndRead = async () => {
    board.status = { state: 'closed' };
    board.emit('change');
    return jsonLines(await text(reader));
  };
  return { board, closeAndRead };
}

test('a reader that stalls is told how many samples it has missed', async () => {
  const { board, closeAndRead } = followed();
  for (let count = 0; count < 10_000; count++) board.emit('sample', count, [count]);
  const lines = await closeAndRead();
  const kept = lines.length - 2;
  expect(kept).toBeLessThan(5000);
  expect(lines.slice(-3)).toMatchObject([
    { values: { A: kept - 1 } },
    { time: new Date(kept).toISOString(), values: { A: null }, gap: 'missed', missed: 10_000 - kept },
    { gap: 'closed' },
  ]);
});

test('after an edit the lines have the new channels and units, and a missing value is null', async () => {
  const { board, closeAndRead } = followed();
  board.emit('sample', 0, [1]);
  const shown = { factor: 0.5, offset: 0, unit: '%', decimals: 1 };
  board.channels = [
    { id: 'A', unit: '', shown },
    { id: 'B', unit: '' },
  ];
  board.emit('sample', 1, [101, NaN]);
  expect((await closeAndRead()).slice(0, 2)).toEqual([
    { time: '1970-01-01T00:00:00.000Z', values: { A: 1 }, units: { A: 'V' } },
    { time: '1970-01-01T00:00:00.001Z', values: { A: 50.5, B: null }, units: { A: '%' } },
  ]);
});
