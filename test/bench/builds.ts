import { resolve } from 'node:path';
import { Workbench } from '../support/system';

/** The cli.cjs of a second build, against which some benchmarks measure this one. */
export const OTHER_CLI = process.env.UPIO_OTHER_CLI && resolve(process.env.UPIO_OTHER_CLI);
export const ROUNDS = Number(process.env.UPIO_ROUNDS ?? 3);

/** Its `upio` is the other build's. */
export class OtherWorkbench extends Workbench {
  startUpio(args, options) {
    return this.start(process.execPath, [OTHER_CLI, ...args], options);
  }

  upio(...args) {
    return this.run(process.execPath, [OTHER_CLI, ...args]);
  }
}

/** With a second build, the two take turns, so that a slow spell of the machine hits both. */
export const inTurns = (benchmark) => async (only) => {
  if (!OTHER_CLI) return benchmark(only);
  for (let round = 1; round <= ROUNDS; round++) {
    for (const [name, Bench] of Object.entries({ this: Workbench, 'the other': OtherWorkbench })) {
      console.log(`| **Round ${round}, ${name} build** | | | | |`);
      const bench = new Bench();
      await benchmark(bench).finally(() => bench.dispose());
    }
  }
};
