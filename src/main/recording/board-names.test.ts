import { expect, test } from 'vitest';
import { BoardNames } from './board-names';

test('a name stays with its board when that gets another id, and follows a new name', () => {
  const names = new BoardNames({ a: 'TEMP12', b: 'TEMP12 (2)' });
  names.changeId('a', 'cellar');
  expect(['b', 'a', 'cellar'].map((id) => names.of(id, 'TEMP12'))).toEqual([
    'TEMP12 (2)',
    'TEMP12',
    'TEMP12',
  ]);
  expect(names.of('b', 'Attic')).toBe('Attic');
  expect(names.given).toEqual({ cellar: 'TEMP12', b: 'Attic' });
});
