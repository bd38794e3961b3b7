import { FOLDERS } from './vitest.mutate.config.js';

export default {
  mutate: [`${FOLDERS}/**/*.ts`, '!**/*.test.ts'],
  testRunner: 'vitest',
  vitest: { configFile: 'vitest.mutate.config.js' },
  // The sandbox is a copy of the project, and these are large.
  ignorePatterns: ['/.cache', '/out', '/release', '/test-results'],
  cleanTempDir: 'always',
  reporters: ['clear-text', 'progress', 'html'],
  clearTextReporter: { reportTests: false, logTests: false },
  htmlReporter: { fileName: '.cache/mutation.html' },
  thresholds: { high: 95, low: 90, break: 90 },
};
