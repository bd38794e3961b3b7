import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { MemoryDisk } from '../../../test/lives/memory-disk';
import { FakeClock } from '../../../test/support/fake-clock';
import { thisMachine } from './machine';
import { Studio } from './studio';

test('the sample of watching.json opens, and gives the time in which nothing was watched', async () => {
  const clock = new FakeClock();
  const { watchedAt } = JSON.parse(readFileSync('test/samples/watching-v1.json', 'utf8'));
  clock.wall = (time) => watchedAt + 3_600_000 + time;
  const memory = new MemoryDisk();
  memory.files.set(join('data', 'watching.json'), readFileSync('test/samples/watching-v1.json', 'utf8'));
  const host = { kind: 'browser', nameOf: (path) => path };
  const studio = new Studio('data', host, undefined, { ...thisMachine, clock, disk: memory.forRun(clock) });
  studio.start(false);
  await clock.finish(studio.close());
  expect(JSON.parse(memory.files.get(join('data', 'alarms.json'))).alarms).toMatchObject([
    { side: 'gap', since: watchedAt, until: watchedAt + 3_600_000 },
  ]);
});
