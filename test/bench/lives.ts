import { fork } from 'node:child_process';
import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { EVENTS_PER_LIFE, liveRandomly } from '../lives/random-life';
import { benchFile, report } from './support';

const COUNT = Number(process.env.UPIO_LIVES ?? 10_000);
const FIRST_SEED = Number(process.env.UPIO_SEED ?? 1);

/** In a process of its own, it takes seeds until there are none left. */
async function work() {
  process.on('message', async (seed) => {
    const broken = await liveRandomly(seed);
    const { user, system } = process.cpuUsage();
    process.send({ broken, cpuSeconds: (user + system) / 1e6 });
  });
  process.send({});
  await once(process, 'disconnect');
}

/** On a fake clock, so only the duration depends on the machine. */
export async function lives(bench) {
  if (process.send) return work();
  const failures = [];
  let seed = FIRST_SEED;
  const startedAt = performance.now();
  const share = () =>
    new Promise((resolve, reject) => {
      const worker = fork(benchFile('main'), ['lives'], { stdio: ['ignore', 'ignore', 'inherit', 'ipc'] });
      let current;
      bench.onDispose(() => worker.kill());
      worker.on('exit', () => reject(new Error(`The life with seed ${current} crashed.`)));
      worker.on('message', ({ broken, cpuSeconds = 0 }) => {
        if (broken) failures.push(broken);
        if (broken) console.error(`Seed ${broken.seed}, ${broken.firmware}: ${broken.what}`);
        if (seed < FIRST_SEED + COUNT) worker.send((current = seed++));
        else resolve(cpuSeconds);
      });
    });
  const cpuSeconds = await Promise.all(
    Array.from({ length: Math.min(COUNT, availableParallelism()) }, share),
  );
  if (failures.length > 0) {
    console.error(`\nThe life with seed ${failures[0].seed}:\n${failures[0].story}\n`);
    process.exitCode = 1;
  }
  const seconds = Math.round((performance.now() - startedAt) / 1000);
  report(
    `${COUNT} lives of ${EVENTS_PER_LIFE} events`,
    `${failures.length} with a broken promise`,
    `${seconds} s, ${Math.round(cpuSeconds.reduce((sum, each) => sum + each))} s of CPU`,
    'none',
    failures.length === 0,
  );
}
