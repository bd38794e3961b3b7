import { defineConfig } from 'vitest/config';
import { BaseSequencer } from 'vitest/node';
import { warmPool } from './test/mutate/warm-pool.js';

// The tests of timers ask for this zone, but here they run in a thread, which cannot change it.
process.env.TZ = 'Europe/Berlin';

/** The code that decides what is switched. Only its own quick tests run, once for every mutant. */
export const FOLDERS = 'src/main/{outputs,alarms}';

/** A mutant's run ends with the first failure, so the tests with simulated boards come last. */
class QuickFirst extends BaseSequencer {
  async sort(files) {
    const isSlow = ({ moduleId }) => /(board|commands|firmwares|alarm-watch|journal)\.test/.test(moduleId);
    return files.toSorted((a, b) => isSlow(a) - isSlow(b));
  }
}

export default defineConfig({
  plugins: [warmPool(['src/main/outputs', 'src/main/alarms', 'test/support'])],
  test: {
    include: [`${FOLDERS}/**/*.test.ts`],
    isolate: false,
    // Only whether a test fails matters here.
    reporters: [{}],
    cache: false,
    setupFiles: ['test/mutate/forget-mutant.js'],
    sequence: { sequencer: QuickFirst, setupFiles: 'list' },
  },
});
