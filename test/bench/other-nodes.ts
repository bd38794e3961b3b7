import { join } from 'node:path';
import { succeed } from '../support/succeed';
import { ROOT } from '../support/system';
import { benchFile, boardsBehindPtys, report } from './support';

const [RATE, SECONDS] = [150, 5];

/** Linux reads a port directly, and Windows and macOS through threads. */
export async function otherNodes(bench) {
  // Left out of the bundle, because it finds the cache by its own place.
  const { otherNode } = await import(join(ROOT, 'scripts/other-nodes.mjs'));
  const [device] = (await boardsBehindPtys(bench, ['GPIO18'])).devices;
  for (const way of ['direct', 'threaded']) {
    const rateOn = async (node) =>
      Number(await succeed(bench, node, [benchFile('serial-rate'), device, way, `${RATE}`, `${SECONDS}`]));
    const [newest, own] = [await rateOn(otherNode(26)), await rateOn(process.execPath)];
    report(
      `GPIO18 at ${RATE}/s on Node 26, ${way} serial path`,
      `${newest.toFixed(1)}/s`,
      `${own.toFixed(1)}/s on Node ${parseInt(process.versions.node)}`,
      `${RATE}/s within 1 %`,
      newest >= 0.99 * RATE,
    );
  }
}
