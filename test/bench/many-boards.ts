import { readFileSync, readdirSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { startBroker } from '../support/broker';
import { rememberBoards, serve } from '../support/serving';
import { STEADY, steadinessOf } from './lost-samples';
import { boardsOnPorts, cpuPercent, report } from './support';

const [BOARDS, SECONDS] = [32, 30];

export async function manyBoards(bench) {
  // Over TCP, because a socat for each PTY would take a core of its own.
  const { ports } = await boardsOnPorts(bench, Array(BOARDS).fill('INCR3'));
  const profile = { version: 1, firmware: 'INCR3' };
  rememberBoards(
    bench,
    ports.map((port) => ({ id: `board${port}`, address: `tcp://127.0.0.1:${port}`, profile })),
  );
  const broker = await startBroker(bench);
  const seen = broker.subscribe('upio/+/state');
  const server = await serve(bench, ['serve', '--port', '0', '--record', '--mqtt', broker.url]);
  await sleep(12_000);
  const published = () => ports.map((port) => seen.all(`upio/board${port}/state`).length);
  const [before, from] = [published(), Date.now() / 1000];
  const cpu = await cpuPercent(server.child.pid, SECONDS);
  const to = Date.now() / 1000;
  const fewest = Math.min(...published().map((count, index) => count - before[index]));
  const megabytes = /VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${server.child.pid}/status`, 'utf8'))[1] / 1024;
  server.child.kill();
  await server.exit;
  const folder = 'data/recordings/continuous';
  const file = readdirSync(bench.path(folder)).find((name) => name.endsWith('.sqlite'));
  const { boards, text, holds } = steadinessOf(bench.path(folder, file), { from, to });
  report(
    `${BOARDS} boards, recording and publishing`,
    `${text}, ${fewest} states or more a board in ${SECONDS} s, ${cpu.toFixed(0)} % of a core, ${megabytes.toFixed(0)} MB`,
    'requests counted by the boards',
    STEADY,
    holds && boards === BOARDS && fewest >= 0.85 * SECONDS,
  );
}
