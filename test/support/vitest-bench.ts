import { test as base } from 'vitest';
import { Workbench } from './system';

export const test = base.extend({
  // eslint-disable-next-line no-empty-pattern
  bench: async ({}, use) => {
    const bench = new Workbench();
    await use(bench);
    await bench.dispose();
  },
});

export const jsonLines = (text) =>
  text
    .split('\n')
    .slice(0, -1)
    .map((line) => JSON.parse(line));
