import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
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

test('a view-only page gets no draft, and a page with full control does', async () => {
  const clock = new FakeClock();
  const host = { kind: 'browser', nameOf: (path) => path };
  const machine = { ...thisMachine, clock, disk: new MemoryDisk().forRun(clock) };
  const studio = new Studio('data', host, undefined, machine);
  studio.boards.addDemo('GPIO18');
  const [feed] = studio.boards.feeds.values();
  feed.draft = [[{ path: ['name'], value: 'Not yet' }]];
  const draftsFor = (isViewOnly) => {
    const events = [];
    const detach = studio.attach((event) => events.push(event), { ...host, isViewOnly });
    studio.broadcast({ type: 'boardAdded', snapshot: feed.snapshot() });
    detach();
    return [events[0].boards[0].draft, events.at(-1).snapshot.draft];
  };
  expect(draftsFor(true)).toEqual([[], []]);
  expect(draftsFor(false)).toEqual([feed.draft, feed.draft]);
  await clock.finish(studio.close());
});

test('with no board the studio sleeps, and a notice or a board wakes it', async () => {
  const clock = new FakeClock();
  const host = { kind: 'desktop', nameOf: (path) => path };
  const studio = new Studio('data', host, undefined, {
    ...thisMachine,
    clock,
    disk: new MemoryDisk().forRun(clock),
  });
  const events = [];
  studio.start(false);
  studio.attach((event) => events.push(event));
  const timersWithin = async (ms) => {
    await clock.pass(5000);
    const fired = vi.spyOn(clock, 'fireNext');
    await clock.pass(ms);
    // One timer is that of pass() itself.
    const count = fired.mock.calls.length - 1;
    fired.mockRestore();
    return count;
  };
  expect(await timersWithin(20_000)).toBe(0);

  studio.notify('warning', { key: 'board.closed' });
  await clock.pass(300);
  expect(events.at(-1).app.notices).toHaveLength(1);

  studio.boards.addDemo('TEMP12');
  expect(await timersWithin(1000)).toBeGreaterThan(30);
  await clock.finish(studio.boards.remove([...studio.boards.feeds.keys()][0]));
  expect(await timersWithin(10_000)).toBe(0);
  await clock.finish(studio.close());
});
