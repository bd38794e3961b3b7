import { closeSync, fsyncSync, openSync, readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { report } from './support';

/** Linux writes a changed page back after so long, unless it is set up otherwise. */
const WRITE_BACK_MS = 30_000;
/** Long enough to hold one of the checkpoints, which come about every 10 minutes. */
const ROUNDS = 24;
const TARGET_MB = 15;

const bytesWrittenBy = (pid) =>
  Number(/^write_bytes: (\d+)/m.exec(readFileSync(`/proc/${pid}/io`, 'utf8'))[1]);

/** A page counts again only once it was written back, so a machine that seldom does that would flatter the figure. */
function writeBack(folder) {
  for (const name of readdirSync(folder)) {
    const descriptor = openSync(join(folder, name), 'r');
    fsyncSync(descriptor);
    closeSync(descriptor);
  }
}

export async function diskWear(bench) {
  const { address } = await bench.tcpBoard('TEMP12');
  const { child } = bench.startUpio(['serve', '--port', '0', '--record']);
  await sleep(8000);
  const { code, stderr } = await bench.upio('connect', address);
  if (code !== 0) throw new Error(stderr);
  await sleep(5000);
  const folder = bench.path('data/recordings/continuous');
  writeBack(folder);
  const before = bytesWrittenBy(child.pid);
  for (let round = 0; round < ROUNDS; round++) {
    await sleep(WRITE_BACK_MS);
    writeBack(folder);
  }
  const bytes = bytesWrittenBy(child.pid) - before;
  if (bytes === 0) throw new Error(`${folder} is not on a disk. Set TMPDIR to a folder that is.`);
  const megabytes = ((bytes / 1e6) * 3_600_000) / (ROUNDS * WRITE_BACK_MS);
  const file = readdirSync(folder).find((name) => name.endsWith('.sqlite'));
  const { stdout } = await bench.run('sqlite3', [join(folder, file), 'SELECT count(*) FROM samples_1']);
  report(
    'TEMP12 at 2/s: written to the disk',
    `${megabytes.toFixed(1)} MB an hour`,
    `${stdout.trim()} samples recorded`,
    `${TARGET_MB} MB`,
    megabytes < TARGET_MB,
  );
}
