import { setTimeout as sleep } from 'node:timers/promises';
import { rememberBoards, serve } from '../support/serving';
import { boardsBehindPtys, megabytesOf, report } from './support';

const SECONDS = 30;
const TARGET_MB = 104;

export async function serveMemory(bench) {
  const [address] = (await boardsBehindPtys(bench, ['TEMP12'])).devices;
  rememberBoards(bench, [{ address, profile: { version: 1, firmware: 'TEMP12' } }]);
  const args = ['serve', '--port', '0', '--record'];
  // Except on its first day, a server finds files of earlier runs.
  const earlier = await serve(bench, args);
  await sleep(3000);
  earlier.child.kill();
  await earlier.exit;
  const { child } = await serve(bench, args);
  const bare = bench.start(process.execPath, ['-e', 'setInterval(() => {}, 1000)']);
  await sleep(1000 * SECONDS);
  const megabytes = megabytesOf(child.pid, 'VmRSS');
  const peak = megabytesOf(child.pid, 'VmHWM');
  const { code, stderr } = await bench.upio('read', address, '--count', '1');
  if (code !== 0) throw new Error(stderr);
  report(
    'Memory of `upio serve` recording one TEMP12',
    `${megabytes.toFixed(0)} MB, at most ${peak.toFixed(0)} MB`,
    `idle Node ${megabytesOf(bare.child.pid, 'VmRSS').toFixed(0)} MB`,
    `${TARGET_MB} MB`,
    megabytes <= TARGET_MB,
  );
}
