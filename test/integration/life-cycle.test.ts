import { existsSync, readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { CLI, waitFor } from '../support/system';
import { jsonLines, test } from '../support/vitest-bench';

const UPIO = `"${process.execPath}" "${CLI}"`;
const [CTRL_C, CTRL_Q, CTRL_S] = ['\x03', '\x11', '\x13'];

/** A TEMP12 whose B5 is on while B0 is over 35 °C, and whose B4 goes on when it is parked. */
async function thermostat(bench) {
  const board = await bench.tcpBoard('TEMP12', { j1Pulled: true });
  const { channels } = board.chip;
  const profile = {
    version: 1,
    firmware: 'TEMP12',
    rate: 'max',
    channels: {
      B0: { role: 'ds18b20', high: 35 },
      B4: { role: 'output' },
      B5: { role: 'alarm', follows: ['B0.high'] },
    },
    onDisconnect: { B4: 1 },
  };
  bench.write('p.json', profile);
  const isControlling = async () => {
    for (const celsius of [40, 20, 40, 20]) {
      channels[0].celsius = celsius;
      await waitFor(() => channels[5].isOn === celsius > 35);
    }
  };
  const args = `${board.address} --profile p.json`;
  return { ...board, profile, args, isControlling, isParked: () => channels[4].isOn };
}

/** Runs a shell line on a real terminal. */
function onTerminal(bench, line) {
  const terminal = bench.start('script', ['-qefc', line, '/dev/null'], { env: { SHELL: '/bin/bash' } });
  return Object.assign(terminal, { type: (keys) => terminal.child.stdin.write(keys) });
}

/** Starts a job from an interactive shell, which passes a hang-up on as it does for a user. */
async function startJob(bench, line) {
  const terminal = onTerminal(bench, 'exec bash --norc -i');
  terminal.type(`unset HISTFILE; ${line} & echo $! > pid\n`);
  await waitFor(() => textOf(bench, 'pid').includes('\n'));
  const pid = Number(textOf(bench, 'pid'));
  const isRunning = () => {
    try {
      return !/\) Z/.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
    } catch {
      return false;
    }
  };
  bench.onDispose(() => isRunning() && process.kill(pid, 'SIGKILL'));
  return { pid, terminal, isRunning, hangUp: () => (terminal.child.kill('SIGKILL'), terminal.exit) };
}

const textOf = (bench, name) => (existsSync(bench.path(name)) ? readFileSync(bench.path(name), 'utf8') : '');
const shell = (bench, line) => bench.start('bash', ['-c', line]);

function rememberForServe(bench, { address, profile }) {
  bench.write('settings.json', { version: 1, boards: [{ address, profile, listed: 'connected' }] });
}

test('Ctrl+S holds the text back, and control goes on', async ({ bench }) => {
  const board = await thermostat(bench);
  const terminal = onTerminal(bench, `exec ${UPIO} read ${board.args}`);
  await waitFor(() => terminal.stdout.includes('Z '));
  terminal.type(CTRL_S);
  await board.isControlling();
  const shown = terminal.stdout.length;
  await board.isControlling();
  expect(terminal.stdout.length).toBe(shown);
  terminal.type(CTRL_Q);
  await waitFor(() => terminal.stdout.slice(shown).includes('is HIGH'));
  terminal.type(CTRL_C);
  expect([await terminal.exit, board.isParked()]).toEqual([0, true]);
});

test('a paused terminal does not hold up the exit', async ({ bench }) => {
  const board = await thermostat(bench);
  const terminal = onTerminal(bench, `echo $$ > pid; exec ${UPIO} read ${board.args}`);
  await waitFor(() => terminal.stdout.includes('Z '));
  terminal.type(CTRL_S);
  await board.isControlling();
  process.kill(Number(textOf(bench, 'pid')));
  expect([await terminal.exit, board.isParked()]).toEqual([0, true]);
});

test('a full pipe costs whole lines, which are counted', { timeout: 120_000 }, async ({ bench }) => {
  const line = `${UPIO} read sim://INCR3 --rate max --format jsonl --count 1900 | (read go < gate; cat)`;
  const reading = shell(bench, `mkfifo gate; ${line}`);
  await waitFor(() => reading.stderr.includes('lines are dropped'), 100_000);
  bench.write('gate', '\n');
  await reading.exit;
  const dropped = Number(/read: ([\d,]+)\./.exec(reading.stderr)[1].replace(',', ''));
  expect([dropped > 0, jsonLines(reading.stdout).length + dropped]).toEqual([true, 1900]);
});

test.for([
  ['full', 'mkfifo err; exec 3<>err; dd if=/dev/zero of=err oflag=nonblock 2>/dev/null; exec 2>&3'],
  ['a closed pipe', 'exec 2> >(true)'],
  ['closed', 'exec 2>&-'],
])('record goes on and ends well when stderr is %s', async ([, redirect], { bench }) => {
  const board = await thermostat(bench);
  const recording = shell(bench, `${redirect}; exec ${UPIO} record ${board.args} r.sqlite`);
  await board.isControlling();
  recording.child.kill();
  expect([await recording.exit, board.isParked()]).toEqual([0, true]);
});

test.for(['read sim://TEMP12', 'detect sim://TEMP12', '--help'])(
  '%s fails on a full disk',
  async (line, { bench }) => {
    const result = shell(bench, `${UPIO} ${line} > /dev/full`);
    expect([await result.exit, result.stderr]).toEqual([
      1,
      expect.stringContaining('cannot be written (ENOSPC'),
    ]);
  },
);

test('nohup record outlives its terminal', async ({ bench }) => {
  const board = await thermostat(bench);
  const job = await startJob(bench, `nohup ${UPIO} record ${board.args} r.sqlite`);
  await board.isControlling();
  await job.hangUp();
  await board.isControlling();
  expect(board.isParked()).toBe(false);
  process.kill(job.pid);
  await waitFor(() => textOf(bench, 'nohup.out').includes('samples written'));
  expect(board.isParked()).toBe(true);
});

test('nohup serve outlives its terminal', async ({ bench }) => {
  const board = await thermostat(bench);
  board.profile.onReconnect = 'restore';
  rememberForServe(bench, board);
  const job = await startJob(bench, `nohup ${UPIO} serve --port 0 --data .`);
  await board.isControlling();
  await job.hangUp();
  await board.isControlling();
  expect(board.isParked()).toBe(false);
});

test('without nohup, a hang-up parks, seals the recording and exits with 0', async ({ bench }) => {
  const board = await thermostat(bench);
  bench.write('job.sh', `trap : HUP; ${UPIO} record ${board.args} r.sqlite; echo $? > code`);
  const job = await startJob(bench, 'bash job.sh');
  await board.isControlling();
  await job.hangUp();
  await waitFor(() => !job.isRunning());
  expect([textOf(bench, 'code'), board.isParked(), existsSync(bench.path('r.sqlite-wal'))]).toEqual([
    '0\n',
    true,
    false,
  ]);
});

test.for(['read', 'record', 'serve'])('%s exits with 1 when parking fails', async (command, { bench }) => {
  const board = await thermostat(bench);
  board.profile.onReconnect = 'restore';
  rememberForServe(bench, board);
  const args = { read: board.args, record: `${board.args} r.sqlite`, serve: '--port 0 --data .' }[command];
  const running = bench.startUpio([command, ...args.split(' ')]);
  await board.isControlling();
  board.sim.isMute = true;
  running.child.kill();
  expect([await running.exit, running.stderr]).toEqual([1, expect.stringContaining('for disconnecting')]);
});

test('signals during connecting, however many, still end in parking', async ({ bench }) => {
  const board = await thermostat(bench);
  const reading = bench.startUpio(['read', ...board.args.split(' ')]);
  board.sim.onRequest = () => reading.child.kill('SIGINT');
  expect([await reading.exit, board.isParked()]).toEqual([0, true]);
});
