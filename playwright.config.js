import { defineConfig } from '@playwright/test';

export default defineConfig({
  workers: 2,
  timeout: 180_000,
  expect: { timeout: 15_000 },
  use: { actionTimeout: 15_000 },
  reporter: 'list',
  forbidOnly: Boolean(process.env.CI),
  projects: [
    { name: 'e2e', testDir: 'test/e2e' },
    { name: 'platforms', testDir: 'test/platforms' },
    { name: 'smoke', testDir: 'test/smoke' },
    { name: 'screenshots', testDir: 'test/screenshots' },
  ],
});
