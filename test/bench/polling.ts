import { setTimeout as sleep } from 'node:timers/promises';
import { setChannels } from '../../src/main/outputs/commands';
import { ControlledBoard } from '../../src/main/outputs/controlled-board';
import { createEndpoint } from '../../src/main/transport/endpoint';
import { wireMs } from '../../src/main/transport/transport';
import { definitionOf } from '../../src/shared/firmware/registry';
import { profileOf } from '../support/rig';
import { waitFor } from '../support/system';
import { OTHER_CLI, OtherWorkbench, ROUNDS } from './builds';
import { benchFile, boardsBehindPtys, cpuPercent, median, quantile, report } from './support';

const SECONDS = 5;
const COMMANDS = 1000;
const SHARE_OF_LOOP = 0.95;

const exchangeMs = (firmware) => {
  const { requestLength, replyLength } = definitionOf(firmware).protocol;
  return wireMs(requestLength + replyLength);
};

async function rateOfLoop(bench, device, firmware) {
  const { requestLength, replyLength } = definitionOf(firmware).protocol;
  const numbers = [requestLength, replyLength, SECONDS].map(String);
  return Number((await bench.run(process.execPath, [benchFile('bare-loop'), device, ...numbers])).stdout);
}

async function rateOfRead(bench, device) {
  const flags = ['--rate', 'max', '--duration', `${SECONDS}`, '--format', 'csv'];
  const { code, stdout, stderr } = await bench.upio('read', device, ...flags);
  if (code !== 0) throw new Error(stderr);
  const [, ...lines] = stdout.trim().split('\n');
  const times = lines.map((line) => Date.parse(line.slice(0, 24)));
  return (1000 * (times.length - 1)) / (times.at(-1) - times[0]);
}

export async function maxRate(bench) {
  const other = new OtherWorkbench();
  bench.onDispose(() => other.dispose());
  for (const firmware of ['GPIO18', 'INCR3']) {
    const [device] = (await boardsBehindPtys(bench, [firmware])).devices;
    const rates = { bare: [], ours: [], theirs: [] };
    for (let round = 0; round < ROUNDS; round++) {
      rates.bare.push(await rateOfLoop(bench, device, firmware));
      rates.ours.push(await rateOfRead(bench, device));
      if (OTHER_CLI) rates.theirs.push(await rateOfRead(other, device));
    }
    const [bare, ours, theirs = 0] = Object.values(rates).map(median);
    const inWords = (rate) => `${rate.toFixed(1)}/s, ${(rate / bare).toFixed(3)} of the loop`;
    const baseline = `bare loop ${bare.toFixed(1)}/s, wire limit ${(1000 / exchangeMs(firmware)).toFixed(0)}/s`;
    report(
      `${firmware} at "max"`,
      inWords(ours),
      OTHER_CLI ? `${baseline}; the other build ${inWords(theirs)}` : baseline,
      OTHER_CLI ? `${SHARE_OF_LOOP}, and the other build's` : `${SHARE_OF_LOOP}`,
      ours >= Math.max(SHARE_OF_LOOP * bare, theirs),
    );
  }
}

export async function commandDelay(bench) {
  for (const [firmware, channel, fields, exchanges] of [
    ['GPIO18', 'B0', { channels: { B0: { mode: 'output' } } }, 1],
    // A guard goes first.
    ['INCR3', 'POS1', {}, 2],
  ]) {
    const { devices, commands } = await boardsBehindPtys(bench, [firmware]);
    const board = new ControlledBoard({
      endpoint: createEndpoint(devices[0]),
      rate: 'max',
      profileFor: () => profileOf(firmware, fields),
    });
    await board.connect();
    await sleep(1000);
    await commands();
    const given = [];
    for (let count = 1; count <= COMMANDS; count++) {
      await sleep(8 + ((count * 7) % 23));
      given.push(Number(process.hrtime.bigint()) / 1e6);
      await setChannels(board, [{ channel, value: channel === 'B0' ? count % 2 : count }]);
    }
    const arrived = await commands();
    await board.close();
    if (arrived.length !== COMMANDS) throw new Error(`${arrived.length} of ${COMMANDS} commands arrived.`);
    const delays = arrived.map((time, index) => time - given[index]);
    const p99 = quantile(delays, 0.99);
    const limit = exchanges * exchangeMs(firmware) + 10;
    const measured = `p99 ${p99.toFixed(1)} ms, median ${median(delays).toFixed(1)} ms`;
    report(
      `${firmware} command to wire`,
      measured,
      `one exchange ${exchangeMs(firmware).toFixed(1)} ms`,
      `${limit.toFixed(1)} ms`,
      p99 <= limit,
    );
  }
}

export async function lostPort(bench) {
  const { devices, plugs } = await boardsBehindPtys(bench, ['GPIO18']);
  const reading = bench.startUpio(['read', devices[0], '--format', 'csv']);
  await waitFor(() => reading.stdout);
  const polling = await cpuPercent(reading.child.pid, 5);
  await plugs[0].unplug();
  await sleep(1000);
  const lost = await cpuPercent(reading.child.pid, 15);
  report(
    'CPU with the port lost',
    `${lost.toFixed(1)} % of a core`,
    `${polling.toFixed(1)} % at 150/s`,
    'not noticeable (2 %)',
    lost < 2,
  );
}
