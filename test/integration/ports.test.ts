import { readdirSync } from 'node:fs';
import { expect } from 'vitest';
import { Board } from '../../src/main/boards/board';
import { createEndpoint } from '../../src/main/transport/endpoint';
import { openSerial } from '../../src/main/transport/serial';
import { test } from '../support/vitest-bench';

const handles = () => ({
  descriptors: readdirSync('/proc/self/fd').length,
  resources: process.getActiveResourcesInfo().length,
});

test.for(['device', 'address'])('200 connections to a %s leak no handle', async (kind, { bench }) => {
  const target =
    kind === 'device' ? await bench.ptyBoard('INCR3') : await bench.tcpBoard('INCR3', { j1Pulled: true });
  target.sim.bootMs = 0;
  const cycle = async () => {
    // Without a firmware's name, each connection would first wait for a board to boot.
    const board = new Board({ endpoint: createEndpoint(target[kind]), firmware: 'INCR3' });
    await board.connect();
    await board.close();
  };
  await cycle();
  const before = handles();
  for (let count = 0; count < 200; count++) await cycle();
  await expect
    .poll(() => [handles().descriptors <= before.descriptors, handles().resources <= before.resources])
    .toEqual([true, true]);
});

test.for([true, false])(
  'a port is read, and its unplugging noticed (direct access: %s)',
  async (isDirect, { bench }) => {
    const { device, unplug } = await bench.ptyBoard('GPIO18');
    const board = new Board({
      endpoint: { address: device, open: (events) => openSerial(device, events, isDirect) },
    });
    bench.onDispose(() => board.close());
    await board.connect();
    await expect.poll(() => board.monitor.counts.samples).toBeGreaterThan(10);
    await unplug();
    await expect.poll(() => board.status.state).toBe('lost');
  },
);
