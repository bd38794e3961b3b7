import { execFileSync } from 'node:child_process';
import { closeSync, openSync, readFileSync, rmSync } from 'node:fs';
import { CLI } from '../support/system';
import { tenthOfDay, wholeDay } from './incr3-recordings';
import { median, report } from './support';

const ROUNDS = 3;

/** The seconds from a command's start to its end. What it prints goes into a file. */
export function secondsOf(bench, command, args) {
  const output = openSync(bench.path('printed.csv'), 'w');
  const start = performance.now();
  execFileSync(command, args, {
    stdio: ['ignore', output, 'pipe'],
    env: { ...process.env, UPIO_DATA_DIR: bench.path('data') },
  });
  const seconds = (performance.now() - start) / 1000;
  closeSync(output);
  return seconds;
}

function requireLines(file, expected) {
  const bytes = readFileSync(file);
  let lines = 0;
  for (let at = bytes.indexOf(10); at >= 0; at = bytes.indexOf(10, at + 1)) lines++;
  if (lines !== expected) throw new Error(`${file} has ${lines} lines instead of ${expected}.`);
  rmSync(file);
}

function exportSeconds(bench, file, rows, ...flags) {
  const table = bench.path('table.csv');
  const seconds = secondsOf(bench, process.execPath, [CLI, 'export', file, table, ...flags]);
  requireLines(table, rows + 1);
  return seconds;
}

function sqliteSeconds(bench, file, rows, query) {
  const seconds = secondsOf(bench, 'sqlite3', ['-readonly', '-csv', '-header', file, query]);
  requireLines(bench.path('printed.csv'), rows + 1);
  return seconds;
}

const channelsIn = (file) =>
  execFileSync('sqlite3', ['-readonly', file, 'SELECT id FROM channels ORDER BY position'], {
    encoding: 'utf8',
  })
    .trim()
    .split('\n')
    .map((id) => `"${id}"`);

export async function rawExport(bench) {
  const { file, samples } = tenthOfDay();
  const query = `SELECT time, ${channelsIn(file).join(', ')} FROM samples_1`;
  const rounds = Array.from({ length: ROUNDS }, () => [
    exportSeconds(bench, file, samples),
    sqliteSeconds(bench, file, samples, query),
  ]);
  const [ours, theirs] = [0, 1].map((side) => median(rounds.map((round) => round[side])));
  report(
    'Raw export of 1.3 million INCR3 samples',
    `${ours.toFixed(1)} s, ${(ours / theirs).toFixed(2)} of sqlite3`,
    `\`sqlite3 -csv\` ${theirs.toFixed(1)} s`,
    '0.5',
    ours <= theirs / 2,
  );
}

export async function hourlyMeans(bench) {
  const { file } = wholeDay();
  const ours = median(
    Array.from({ length: ROUNDS }, () => exportSeconds(bench, file, 24, '--average', '3600')),
  );
  const means = channelsIn(file).map((id) => `avg(${id})`);
  const query = `SELECT CAST(time / 3600 AS INTEGER) AS hour, ${means.join(', ')} FROM samples_1 GROUP BY hour`;
  const theirs = sqliteSeconds(bench, file, 24, query);
  report(
    'Hourly means of 24 hours of INCR3',
    `${ours.toFixed(2)} s`,
    `\`sqlite3\` on the samples ${theirs.toFixed(0)} s`,
    '2 s',
    ours <= 2,
  );
}
