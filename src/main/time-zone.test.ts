import { expect, onTestFinished, test, vi } from 'vitest';
import { ZoneWatch } from './time-zone';

test('a change of zone is told once', () => {
  onTestFinished(() => void vi.unstubAllEnvs());
  vi.stubEnv('TZ', 'Europe/Berlin');
  const zone = new ZoneWatch();
  expect(zone.look()).toBe(false);
  // In summer it agrees with Berlin.
  vi.stubEnv('TZ', 'Africa/Johannesburg');
  expect([zone.look(), zone.look()]).toEqual([true, false]);
});
