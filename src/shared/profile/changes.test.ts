import { expect, test } from 'vitest';
import { editsBetween, withEdits } from './changes';

test('edits lead from one profile to the other, also where a whole group comes or goes', () => {
  const plain = { channels: { B0: { mode: 'input' } } };
  const rich = {
    channels: { B0: { mode: 'output', thermostat: { onAt: 1, offAt: 2 } }, F1: { formula: 'B0', name: 'x' } },
  };
  expect(withEdits(plain, editsBetween(plain, rich))).toStrictEqual(rich);
  expect(withEdits(rich, editsBetween(rich, plain))).toStrictEqual(plain);
});
