import { once } from 'node:events';
import { Agent, get, request } from 'node:http';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { wireMs } from '../../src/main/transport/transport';
import { definitionOf } from '../../src/shared/firmware/registry';
import { decodeFrame, encodeFrame } from '../../src/shared/socket-codec';
import { client, rememberBoards, serve } from '../support/serving';
import { waitFor } from '../support/system';
import { STEADY } from './lost-samples';
import { boardsBehindPtys, boardsOnPorts, cpuPercent, median, quantile, report } from './support';

const COMMANDS = 300;
const BOARDS = 32;
const SECONDS = 15;

async function serveUntilLive(bench, boards) {
  rememberBoards(bench, boards);
  const server = await serve(bench);
  const listed = async () => (await fetch(`${server.url}api/boards`)).json();
  await waitFor(async () => (await listed()).every(({ state }) => state === 'live'));
  return server;
}

/** The page's command and the PUT take turns, so that both meet the same load. */
export async function httpCommand(bench) {
  const { devices } = await boardsBehindPtys(bench, ['GPIO18']);
  const profile = { version: 1, firmware: 'GPIO18', channels: { B0: { mode: 'output' } } };
  const { url } = await serveUntilLive(bench, [{ id: 'rig', address: devices[0], profile }]);
  const { socket, ask } = await client(url);
  const board = await ask('find', { id: 'rig' });
  let answered;
  socket.on('message', (bytes) => {
    const { outcome } = decodeFrame(bytes);
    if (outcome) answered(outcome.ok);
  });
  const agent = new Agent({ keepAlive: true });
  const ways = {
    page: () =>
      new Promise((resolve) => {
        answered = resolve;
        socket.send(
          encodeFrame({ id: 0, method: 'set', input: { board, assignments: [{ channel: 'B0', value: 1 }] } }),
        );
      }),
    async put() {
      const sent = request(`${url}api/boards/rig/channels/B0`, { method: 'PUT', agent }).end('{"value":0}');
      const [response] = await once(sent, 'response');
      await text(response);
      return response.statusCode === 200;
    },
  };
  const times = { page: [], put: [] };
  for (let count = 0; count < 2 * COMMANDS; count++) {
    const way = count % 2 ? 'put' : 'page';
    await sleep(8 + ((count * 7) % 23));
    const start = performance.now();
    if (!(await ways[way]())) throw new Error(`A command by ${way} was refused.`);
    times[way].push(performance.now() - start);
  }
  const figures = (all) => `median ${median(all).toFixed(1)} ms, p99 ${quantile(all, 0.99).toFixed(1)} ms`;
  const { requestLength, replyLength } = definitionOf('GPIO18').protocol;
  report(
    'GPIO18, round trip of a PUT',
    figures(times.put),
    `the page's command: ${figures(times.page)}; one exchange ${wireMs(requestLength + replyLength).toFixed(1)} ms`,
    "the page's median + 2 ms",
    median(times.put) <= median(times.page) + 2,
  );
}

/** A fault discards the samples that were not yet proven, before any stream sees them. */
async function linkFaults({ url }) {
  const metrics = await (await fetch(`${url}metrics`)).text();
  const counts = [...metrics.matchAll(/^upio_link_faults_total\S+ (\d+)/gm)];
  return counts.reduce((sum, [, count]) => sum + Number(count), 0);
}

export async function httpStreams(bench) {
  const { ports } = await boardsOnPorts(bench, Array(BOARDS).fill('INCR3'));
  const profile = { version: 1, firmware: 'INCR3' };
  const boards = ports.map((port) => ({ id: `board${port}`, address: `tcp://127.0.0.1:${port}`, profile }));
  const server = await serveUntilLive(bench, boards);
  await sleep(8000);
  const cpuBefore = await cpuPercent(server.child.pid, 4);
  const listed = await (await fetch(`${server.url}api/boards`)).json();
  const rateBefore = median(listed.map(({ rate }) => rate));
  const streams = await Promise.all(
    boards.map(async ({ id }) => {
      const [response] = await once(get(`${server.url}api/boards/${id}/samples`), 'response');
      // They are split afterwards, since the server and the boards need both cores meanwhile.
      const chunks = [];
      response.on('data', (chunk) => chunks.push(chunk));
      return { response, chunks };
    }),
  );
  const faultsBefore = await linkFaults(server);
  const cpu = await cpuPercent(server.child.pid, SECONDS);
  const faults = (await linkFaults(server)) - faultsBefore;
  for (const stream of streams) stream.lines = `${Buffer.concat(stream.chunks)}`.split('\n').slice(0, -1);
  const gaps = streams.flatMap(({ lines }) => lines.filter((line) => line.includes('"gap":"missed"'))).length;
  for (const { response } of streams) response.destroy();
  // The simulated POS3 counts the requests that the board has answered.
  const results = streams.map(({ lines }) => {
    const samples = lines.map((line) => JSON.parse(line)).filter(({ gap }) => !gap);
    const first = samples[0];
    const last = samples.at(-1);
    return {
      rate: (1000 * (samples.length - 1)) / (Date.parse(last.time) - Date.parse(first.time)),
      lost: last.values.POS3 - first.values.POS3 + 1 - samples.length,
    };
  });
  const rates = results.map(({ rate }) => rate);
  const lost = results.reduce((sum, result) => sum + result.lost, 0);
  report(
    `${BOARDS} boards streamed over HTTP`,
    `${Math.min(...rates).toFixed(2)} to ${Math.max(...rates).toFixed(2)}/s, ${lost} lost, ${faults} link faults, ${gaps} gaps of a slow reader, ${cpu.toFixed(0)} % of a core`,
    `with no stream ${rateBefore.toFixed(0)}/s, ${cpuBefore.toFixed(0)} % of a core`,
    STEADY,
    lost === 0 && rates.every((rate) => Math.abs(rate - 150) <= 1.5),
  );
}
