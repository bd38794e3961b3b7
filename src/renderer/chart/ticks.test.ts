import { expect, test } from 'vitest';
import { formatNumber } from '../text';
import { valueTicks } from './ticks';

test('ticks keep their digits at any size', () => {
  const labels = (high) => valueTicks([0, high], 3).map((tick) => formatNumber(tick));
  expect(labels(0.3)).toEqual(['0', '0.1', '0.2', '0.3']);
  expect(labels(1.5e-9)).toEqual(['0', '5e-10', '1e-9', '1.5e-9']);
});
