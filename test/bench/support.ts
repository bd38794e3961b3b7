import { fork } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { ROOT } from '../support/system';

export const benchFile = (name) => join(ROOT, '.cache/bench', `${name}.mjs`);
export const quantile = (values, fraction) =>
  values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(fraction * values.length))];
export const median = (values) => quantile(values, 0.5);

export function report(what, measured, baseline, target, holds) {
  console.log(`| ${what} | ${measured} | ${baseline} | ${target} | ${holds ? 'met' : '**missed**'} |`);
}

/** Simulated boards on loopback ports. `commands()` gives the times at which commands have reached them. */
export async function boardsOnPorts(bench, firmwares) {
  const host = fork(benchFile('board-host'), firmwares);
  bench.onDispose(() => host.kill());
  const [ports] = await once(host, 'message');
  const commands = async () => (host.send('commands'), (await once(host, 'message'))[0]);
  return { ports, commands };
}

export async function boardsBehindPtys(bench, firmwares) {
  const { ports, commands } = await boardsOnPorts(bench, firmwares);
  const plugs = await Promise.all(ports.map((port) => bench.plugIn(port, `tty${port}`)));
  await sleep(400);
  return { devices: plugs.map(({ device }) => device), plugs, commands };
}

/** The share of one core that a process uses over some seconds, in %. */
export async function cpuPercent(pid, seconds) {
  const ticks = () =>
    readFileSync(`/proc/${pid}/stat`, 'utf8')
      .split(') ')[1]
      .split(' ')
      .slice(11, 13)
      .reduce((sum, field) => sum + Number(field), 0);
  const before = ticks();
  await sleep(1000 * seconds);
  return (ticks() - before) / seconds;
}

/** `VmRSS` is a process's resident memory, and `VmHWM` the most that it has had. */
export const megabytesOf = (pid, field) =>
  new RegExp(`${field}:\\s+(\\d+)`).exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1] / 1024;
