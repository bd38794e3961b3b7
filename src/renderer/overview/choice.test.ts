import { expect, test } from 'vitest';
import { shownChannels } from './choice';

const channels = [...'ABCDEFGH'].map((id) => ({ id, name: '', unit: '', high: id === 'H' ? 1 : undefined }));
const shown = (usual, chosen?) =>
  shownChannels(channels, [...usual], chosen)
    .map(({ id }) => id)
    .join('');

test('a watched channel is among the defaults, however many usual ones there are', () => {
  expect([shown('B'), shown('ABCDEFG')]).toEqual(['BH', 'ABCDEH']);
});

test('a choice replaces the defaults, also an empty one, and unknown channels are left out', () => {
  expect([shown('B', ['C', 'gone', 'A']), shown('B', [])]).toEqual(['AC', '']);
});

test('a formula comes before the usual channels', () => {
  const ids = shownChannels([...channels, { id: 'F1', name: '', unit: '' }], [...'ABCDEFG']).map(
    ({ id }) => id,
  );
  expect(ids).toEqual([...'ABCDH', 'F1']);
});
