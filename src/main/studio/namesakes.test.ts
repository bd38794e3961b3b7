import { expect, test } from 'vitest';
import { numberedName } from '../../shared/board';
import { nameApart, takeOverRecordedNames } from './namesakes';

const board = (id, ownName, number?) => ({ id, ownName, held: number && { name: ownName, number } });
const names = (boards) => nameApart(boards).map(({ name, number }) => numberedName(name, number));

test('only boards that share a name are numbered', () => {
  expect(nameApart([board('a', 'GPIO18'), board('b', 'TEMP12'), board('c', 'GPIO18')])).toEqual([
    { name: 'GPIO18', number: 1 },
    { name: 'TEMP12' },
    { name: 'GPIO18', number: 2 },
  ]);
});

test('a number is kept, whichever board comes first and whichever has left', () => {
  expect(names([board('b', 'X', 2), board('new', 'X'), board('a', 'X', 1)])).toEqual(['X (2)', 'X (3)', 'X']);
  expect(names([board('b', 'X', 2)])).toEqual(['X (2)']);
});

test('a board gives way if its name is taken, and drops its number with a new name', () => {
  expect(names([board('a', 'X', 1), board('back', 'X', 1)])).toEqual(['X', 'X (2)']);
  expect(names([board('a', 'X (2)', 1), board('b', 'X'), board('c', 'X')])).toEqual(['X (2)', 'X', 'X (3)']);
  expect(names([{ ...board('b', 'X', 2), ownName: 'Cellar' }])).toEqual(['Cellar']);
});

test("the numbers in an earlier release's recordings are taken over once", () => {
  const value = {
    boards: ['a', 'b', 'c'].map((id) => ({ id, profile: { name: 'X' } })),
    ongoingRecording: { firstFile: 'night.sqlite', names: { c: 'Renamed (4)' } },
    continuousNames: { a: 'X (2)', b: 'X' },
  };
  takeOverRecordedNames({ value, update: (changes) => Object.assign(value, changes) });
  expect(names(value.boards.map(({ naming }) => ({ ownName: 'X', held: naming })))).toEqual([
    'X (2)',
    'X',
    'X (3)',
  ]);
  expect([value.continuousNames, value.ongoingRecording]).toEqual([undefined, { firstFile: 'night.sqlite' }]);
});
