import { expect, test } from 'vitest';
import { Pacer } from './pacer';

const samples = (board, ...rows) => ({ type: 'samples', board, rows: Float64Array.from(rows) });
const changed = (board, changes) => ({ type: 'boardChanged', board, changes });

function pacerShowing(boards) {
  const delivered = [];
  const pacer = new Pacer((event) => delivered.push(event));
  pacer.show(boards);
  return { pacer, delivered };
}

test('samples of a board that is not shown are gathered, and come whole once it is', () => {
  const { pacer, delivered } = pacerShowing(['a']);
  const events = [samples('b', 1, 10), changed('b', { detail: 1 }), samples('a', 1, 5), samples('b', 2, 20)];
  for (const event of [...events, changed('b', { detail: 2 })]) pacer.send(event);
  expect(delivered.splice(0)).toEqual([samples('a', 1, 5)]);
  pacer.show(['b']);
  expect(delivered).toEqual([samples('b', 1, 10, 2, 20), changed('b', { detail: 2 })]);
});

test.each([{ status: { state: 'lost' } }, { alarms: [], detail: 1 }, { channels: [] }])(
  'a change of %o waits for nothing, and follows the samples before it',
  (changes) => {
    const { pacer, delivered } = pacerShowing([]);
    pacer.send(samples('a', 1, 10));
    pacer.send(changed('a', changes));
    pacer.releaseAll();
    expect(delivered).toEqual([samples('a', 1, 10), changed('a', changes)]);
  },
);
