import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { otherNode } from '../../scripts/other-nodes.mjs';
import { succeed } from '../support/succeed';
import { ROOT } from '../support/system';
import { expect, test } from '../support/ui';

// Node 26 leaves a promise that serialport has resolved waiting until something else wakes the event loop.
// Here no timer does, so on the direct path that fault is a hang. The benchmark `otherNodes` measures both paths.
for (const way of ['direct', 'threaded']) {
  test(`on Node 26, a reply on the ${way} path is handled without a timer`, async ({ bench }) => {
    await build({
      entryPoints: [join(ROOT, 'test/platforms/exchanges.ts')],
      outfile: bench.path('exchanges.mjs'),
      bundle: true,
      platform: 'node',
      format: 'esm',
      packages: 'external',
    });
    symlinkSync(join(ROOT, 'node_modules'), bench.path('node_modules'));
    // With J1 pulled the board answers at once.
    const board = await bench.tcpBoard('GPIO18', { j1Pulled: true });
    const { device } = await bench.plugIn(board.port, 'ttyUSB0');
    const args = ['exchanges.mjs', device, way, '100'];
    expect(await succeed(bench, otherNode(26), args, { timeout: 60_000 })).toBe('100 replies\n');
  });
}
