import { BOARDS, FAULTS_PER_RUN, SEED, runMixedFaults } from '../support/mixed-faults';
import { report } from './support';

const FAULTS = Number(process.env.UPIO_FAULTS ?? 1_000_000);
/** Runs only this firmware's share, with the seeds that it has in a whole run. */
const ONLY = process.env.UPIO_FIRMWARE;
const SHOWN_PROBLEMS = 3;

/** On a fake clock, so the figures do not depend on the machine. */
export async function faults() {
  const runs = Math.ceil(FAULTS / FAULTS_PER_RUN / BOARDS.length);
  const sums = new Map();
  let problemCount = 0;
  for (const [index, board] of BOARDS.entries()) {
    if (ONLY && board.firmware !== ONLY) continue;
    const sum = sums.get(board.firmware) ?? {};
    sums.set(board.firmware, sum);
    const found = [];
    for (let run = 0; run < runs; run++) {
      const { totals, problems } = await runMixedFaults(board, SEED + index * runs + run);
      for (const [key, count] of Object.entries(totals)) sum[key] = (sum[key] ?? 0) + count;
      found.push(...problems);
    }
    for (const problem of found.slice(0, SHOWN_PROBLEMS)) console.error(problem);
    sum.problems = (sum.problems ?? 0) + found.length;
    problemCount += found.length;
  }
  for (const [firmware, sum] of sums) {
    report(
      `${firmware}: ${sum.faults} mixed faults`,
      `${sum.wrongSamples} of ${sum.samples} samples wrong, ${sum.repeatedActions} of ${sum.actions} actions repeated`,
      `${sum.reconnects} reconnects (${((100 * sum.reconnects) / sum.faults).toFixed(1)} %)`,
      'none wrong or repeated',
      sum.problems === 0,
    );
  }
  if (problemCount > 0) process.exitCode = 1;
}
