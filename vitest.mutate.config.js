import { defineConfig } from 'vitest/config';

/** The code that decides what is switched. Only its own quick tests run, once for every mutant. */
export const FOLDERS = 'src/main/{outputs,alarms}';

export default defineConfig({ test: { include: [`${FOLDERS}/**/*.test.ts`] } });
