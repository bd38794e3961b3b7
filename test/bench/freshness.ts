import { createInterface } from 'node:readline';
import { boardsBehindPtys, median, quantile, report } from './support';

const WARM_UP_MS = 1500;

/** The stamp of each line that `upio read` prints, and when the line came. */
async function printedLines(bench, device, rate, seconds) {
  const flags = ['--rate', `${rate}`, '--duration', `${seconds + WARM_UP_MS / 1000}`, '--format', 'csv'];
  const { child, exit } = bench.startUpio(['read', device, ...flags]);
  const lines = [];
  createInterface(child.stdout).on('line', (line) =>
    lines.push({ stamp: Date.parse(line.slice(0, 24)), cameAt: Date.now() }),
  );
  await exit;
  return lines.slice(1).filter(({ stamp }) => stamp > lines[1].stamp + WARM_UP_MS);
}

export async function sampleSpacing(bench) {
  for (const [firmware, target] of Object.entries({ INCR3: 10, GPIO18: 12 })) {
    const [device] = (await boardsBehindPtys(bench, [firmware])).devices;
    const lines = await printedLines(bench, device, 150, 15);
    const p99 = quantile(
      lines.slice(1).map(({ stamp }, index) => stamp - lines[index].stamp),
      0.99,
    );
    report(
      `${firmware} at 150/s, time between samples`,
      `p99 ${p99} ms`,
      'ideal 6.7 ms',
      `${target} ms`,
      p99 <= target,
    );
  }
}

export async function printedAge(bench) {
  for (const [firmware, rates, exchangeMs, target] of [
    ['INCR3', [150, 'max'], 4.5, 25],
    ['GPIO18', [10, 20, 50, 150, 'max'], 3.8, 120],
  ]) {
    const [device] = (await boardsBehindPtys(bench, [firmware])).devices;
    const ages = [];
    for (const rate of rates)
      ages.push(
        median((await printedLines(bench, device, rate, 3)).map(({ stamp, cameAt }) => cameAt - stamp)),
      );
    report(
      `${firmware}, median age when printed`,
      rates.map((rate, index) => `${ages[index]} ms at ${rate === 'max' ? '"max"' : `${rate}/s`}`).join(', '),
      `one exchange ${exchangeMs} ms`,
      `${target} ms`,
      Math.max(...ages) <= target,
    );
  }
}
