import { FOLDERS } from './vitest.mutate.config.js';

export default {
  mutate: [`${FOLDERS}/**/*.ts`, '!**/*.test.ts'],
  testRunner: 'vitest',
  vitest: { configFile: 'vitest.mutate.config.js', related: false },
  // The sandbox is a copy of the project, and these are large.
  ignorePatterns: ['/.cache', '/out', '/release', '/test-results'],
  // No types are checked, so no file needs rewriting for it.
  disableTypeChecks: false,
  cleanTempDir: 'always',
  reporters: ['clear-text', 'progress', 'html'],
  incrementalFile: '.cache/mutation-incremental.json',
  clearTextReporter: { reportTests: false, logTests: false },
  htmlReporter: { fileName: '.cache/mutation.html' },
  thresholds: { high: 95, low: 90, break: 90 },
};
