import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { client, rememberBoards, serve } from '../support/serving';
import { Workbench, waitFor } from '../support/system';

test('boards of one firmware differ in list and journal, and keep their names over a restart', async () => {
  const bench = new Workbench();
  onTestFinished(() => bench.dispose());
  const profile = { version: 1, firmware: 'GPIO18', channels: { ADC1: { high: -1 } } };
  rememberBoards(
    bench,
    ['a', 'b'].map((id) => ({ id, address: `sim://GPIO18#${id}`, profile })),
  );
  const run = async () => {
    const server = await serve(bench);
    const { frames, ask, socket } = await client(server.url);
    await waitFor(async () => (await ask('readAlarms')).length >= 2);
    const journal = (await ask('readAlarms')).map(({ boardId, board }) => [boardId, board]);
    const list = frames[0].event.boards.map(({ view }) => [view.lastingId, view.name]);
    socket.close();
    server.child.kill('SIGTERM');
    await server.exit;
    return [list, journal].map((entries) => Object.fromEntries(entries));
  };
  const names = { a: 'GPIO18', b: 'GPIO18 (2)' };
  expect(await run()).toEqual([names, names]);

  const settings = JSON.parse(readFileSync(bench.path('data/settings.json'), 'utf8'));
  expect(settings.boards.map((board) => board.profile.name)).toEqual(['', '']);
  bench.write('data/settings.json', { ...settings, boards: settings.boards.reverse() });
  expect(await run()).toEqual([names, names]);
}, 40_000);
