import { expect, test, vi } from 'vitest';
import { formatNumber } from '../text';
import { timeTicks, valueTicks } from './ticks';

test('days are marked at midnight on both sides of a change of summer time', () => {
  vi.stubEnv('TZ', 'Europe/Berlin');
  const ticks = timeTicks({ from: Date.UTC(2026, 9, 23), to: Date.UTC(2026, 9, 28) }, 86_400_000, false);
  vi.unstubAllEnvs();
  expect(ticks.map((tick) => new Date(tick).getUTCHours())).toEqual([22, 22, 23, 23, 23]);
});

test('ticks keep their digits at any size', () => {
  const labels = (high) => valueTicks([0, high], 3).map((tick) => formatNumber(tick));
  expect(labels(0.3)).toEqual(['0', '0.1', '0.2', '0.3']);
  expect(labels(1.5e-9)).toEqual(['0', '5e-10', '1e-9', '1.5e-9']);
});
