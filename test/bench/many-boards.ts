import { readdirSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { definitionOf } from '../../src/shared/firmware/registry';
import { startBroker } from '../support/broker';
import { client, rememberBoards, serve } from '../support/serving';
import { waitFor } from '../support/system';
import { STEADY, steadinessOf } from './lost-samples';
import { benchFile, boardsOnPorts, cpuPercent, megabytesOf, report } from './support';

const BOARDS = 32;
const RATE = 150;
const SECONDS = 15;
const TARGET_PERCENT = 30;

const FORMULAS = [
  'DIST1 - DIST3',
  'mean(DIST1; DIST2; DIST3)',
  'sqrt(DIST1^2 + DIST3^2)',
  'smooth(SPEED1; 5)',
  'rate(F1)',
  'integral(abs(SPEED2) > 10) / 3600',
  'count(D2) * 0.5',
  'if(D3 and F3 > 100; round(F2 / 25.4; 2); 0)',
];

export async function manyBoards(bench) {
  const canPublish = (await bench.upio('serve', '--help')).stdout.includes('--mqtt');
  if (canPublish) await runBoards(bench, `${BOARDS} boards, recording and publishing`, {}, TARGET_PERCENT);
  else await recordByHand(bench);
}

export const manyFormulas = (bench) =>
  runBoards(
    bench,
    `${BOARDS} boards with ${FORMULAS.length} formulas each, recording and publishing`,
    Object.fromEntries(FORMULAS.map((formula, index) => [`F${index + 1}`, { formula }])),
  );

async function listBoards(bench, channels) {
  // Over TCP, because a socat for each PTY would take a core of its own.
  const { ports } = await boardsOnPorts(bench, Array(BOARDS).fill('INCR3'));
  const profile = { version: 1, firmware: 'INCR3', channels };
  rememberBoards(
    bench,
    ports.map((port) => ({ id: `board${port}`, address: `tcp://127.0.0.1:${port}`, profile })),
  );
  return ports;
}

/** What Node and the kernel take for the same traffic, with nothing done to the replies. */
async function cpuOfBareSockets(bench, ports) {
  const { requestLength, replyLength } = definitionOf('INCR3').protocol;
  const numbers = [requestLength, replyLength, RATE, ...ports].map(String);
  const bare = bench.start(process.execPath, [benchFile('bare-sockets'), ...numbers]);
  await waitFor(() => bare.stdout);
  await sleep(2000);
  const cpu = await cpuPercent(bare.child.pid, 5);
  bare.child.kill();
  await bare.exit;
  return cpu;
}

/** For another build that has neither MQTT nor continuous recording. */
async function recordByHand(bench) {
  await listBoards(bench, {});
  const server = await serve(bench);
  await sleep(8000);
  const { ask, socket } = await client(server.url);
  await ask('startRecording');
  socket.terminate();
  await sleep(4000);
  const from = Date.now() / 1000;
  const cpu = await cpuPercent(server.child.pid, SECONDS);
  const to = Date.now() / 1000;
  server.child.kill();
  await server.exit;
  const file = readdirSync(bench.path('data/recordings')).find((name) => name.endsWith('.sqlite'));
  const { boards, text, holds } = steadinessOf(bench.path('data/recordings', file), { from, to });
  const measured = `${text}, ${cpu.toFixed(0)} % of a core`;
  report(
    `${BOARDS} boards, recording`,
    measured,
    'requests counted by the boards',
    STEADY,
    holds && boards === BOARDS,
  );
}

async function runBoards(bench, title, channels, mostPercent) {
  const ports = await listBoards(bench, channels);
  const bareCpu = await cpuOfBareSockets(bench, ports);
  const broker = await startBroker(bench);
  const seen = broker.subscribe('upio/+/state');
  const server = await serve(bench, ['serve', '--port', '0', '--record', '--mqtt', broker.url]);
  await sleep(12_000);
  const published = () => ports.map((port) => seen.all(`upio/board${port}/state`).length);
  const [before, from] = [published(), Date.now() / 1000];
  const cpu = await cpuPercent(server.child.pid, SECONDS);
  const to = Date.now() / 1000;
  const fewest = Math.min(...published().map((count, index) => count - before[index]));
  const megabytes = megabytesOf(server.child.pid, 'VmHWM');
  const areComputed = ports.every((port) => {
    const state = seen.json(`upio/board${port}/state`);
    return Object.keys(channels).every((id) => typeof state[id] === 'number');
  });
  server.child.kill();
  await server.exit;
  const folder = 'data/recordings/continuous';
  const file = readdirSync(bench.path(folder)).find((name) => name.endsWith('.sqlite'));
  const { boards, text, holds } = steadinessOf(bench.path(folder, file), { from, to });
  report(
    title,
    `${text}${areComputed ? '' : ', a formula without a value'}, ${fewest} states or more a board in ${SECONDS} s, ${cpu.toFixed(0)} % of a core, ${megabytes.toFixed(0)} MB`,
    `bare sockets ${bareCpu.toFixed(0)} % of a core`,
    mostPercent ? `${STEADY}, ${mostPercent} %` : STEADY,
    holds && cpu <= (mostPercent ?? Infinity) && areComputed && boards === BOARDS && fewest >= 0.85 * SECONDS,
  );
}
