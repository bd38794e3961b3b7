import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { CLI, waitFor } from '../support/system';
import { test } from '../support/vitest-bench';

const query = async (bench, sql) => (await bench.run('sqlite3', ['r.sqlite', sql])).stdout.trim();

/** An INCR3 whose first counter is the number of requests so far, so that a lost sample would show. */
async function countingBoard(bench) {
  const board = await bench.ptyBoard('INCR3');
  board.chip.encoders[0].shaft = 1;
  board.sim.reset();
  board.sim.onRequest = () => board.chip.encoders[0].position++;
  return board;
}

// Real time: a stall of the machine is a late reply, which rightly costs a sample.
test(
  'record writes every sample, the descriptions, the profile and the events',
  { retry: 2 },
  async ({ bench }) => {
    const board = await countingBoard(bench);
    const profile = bench.write('p.json', {
      version: 1,
      firmware: 'INCR3',
      name: `'); DROP TABLE events; --`,
      counters: { 1: { unit: 'mm', travelPerPulse: 0.5 } },
    });
    const recording = bench.startUpio(['record', board.device, 'r.sqlite', '--profile', profile]);
    await waitFor(() => recording.stderr.includes('Recording'));
    const hasSamples = (count) =>
      waitFor(async () => Number(await query(bench, 'SELECT count(POS1) FROM samples_1')) > count);
    await hasSamples(200);
    expect(
      await query(
        bench,
        'SELECT max(POS1) - min(POS1) + 1 - count(*), sum(DIST1 != POS1 / 2.0) FROM samples_1',
      ),
    ).toBe('0|0');
    await board.unplug();
    await waitFor(() => recording.stderr.includes('Connection lost'));
    await board.plug();
    await waitFor(() => recording.stderr.includes('Reconnected'));
    recording.child.kill('SIGINT');
    expect(await recording.exit).toBe(0);

    expect(await query(bench, "SELECT board, json_extract(profile, '$.counters.1.unit') FROM streams")).toBe(
      `'); DROP TABLE events; --|mm`,
    );
    expect(await query(bench, "SELECT unit FROM channels WHERE id = 'SPEED1'")).toBe('mm/s');
    expect(
      await query(bench, "SELECT group_concat(kind) FROM events WHERE kind IN ('lost', 'reconnect')"),
    ).toBe('lost,reconnect');
    expect(Number(await query(bench, 'SELECT count(*) FROM samples_1 WHERE POS1 IS NULL'))).toBeGreaterThan(
      0,
    );

    const before = readFileSync(bench.path('r.sqlite'));
    expect(await bench.upio('record', board.device, 'r.sqlite')).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('already exists'),
    });
    expect((await bench.upio('export', 'r.sqlite', 'r.csv')).code).toBe(0);
    expect(`${readFileSync(bench.path('r.csv'), 'utf8').split('\n').length - 2}`).toBe(
      await query(bench, 'SELECT count(*) FROM samples_1'),
    );
    expect(readFileSync(bench.path('r.sqlite')).equals(before)).toBe(true);
  },
);

// Real time: it counts the samples of the last second.
test(
  'after kill -9 the file is sound and lacks at most a second of samples',
  { retry: 2 },
  async ({ bench }) => {
    const board = await countingBoard(bench);
    const recording = bench.startUpio(['record', board.device, 'r.sqlite']);
    await waitFor(() => board.chip.encoders[0].position > 600);
    recording.child.kill('SIGKILL');
    await recording.exit;
    expect((await bench.upio('export', 'r.sqlite', 'r.csv')).code).toBe(0);
    expect(await query(bench, 'PRAGMA integrity_check')).toBe('ok');
    expect(
      board.chip.encoders[0].position - Number(await query(bench, 'SELECT max(POS1) FROM samples_1')),
    ).toBeLessThanOrEqual(150);
  },
);

test('a disk that takes no more stops the recording loudly, and what was written stays', async ({
  bench,
}) => {
  const result = await bench.run('bash', [
    '-c',
    `ulimit -f 120; exec "${process.execPath}" "${CLI}" record sim://INCR3 r.sqlite --duration 100`,
  ]);
  expect(result).toMatchObject({ code: 1, stderr: expect.stringContaining('The recording has STOPPED') });
  expect(await query(bench, 'PRAGMA integrity_check')).toBe('ok');
  expect(Number(await query(bench, 'SELECT count(*) FROM samples_1'))).toBeGreaterThan(0);
});
