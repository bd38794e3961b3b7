import { expect, test, vi } from 'vitest';
import { FakeClock } from '../../../test/support/fake-clock';
import { fakeStudio } from '../../../test/support/fake-studio';
import { Failure } from '../../shared/message';
import { createSimulatedBoard } from '../simulator/registry';
import { SerialEndpoint } from '../transport/serial-endpoint';
import { openSimulated } from '../transport/simulated';

// The fake clock does not wait for the real file system.
vi.mock('../transport/ports', async (original) => ({
  ...(await original()),
  deviceOf: async (path) => path,
}));

/** Boards a and b, each in a socket of its own, on the ports COM1 and COM2. */
async function twoBoards() {
  const clock = new FakeClock();
  const sims = {
    a: createSimulatedBoard('GPIO18', clock.exact),
    b: createSimulatedBoard('GPIO18', clock.exact),
  };
  let sockets = { COM1: 'a', COM2: 'b' };
  const listPorts = async () =>
    Object.entries(sockets).map(([path, location]) => ({ path, location, usbId: '1a86:5523' }));
  const openSerial = async (path, events) => {
    if (!sockets[path]) throw new Failure('port.missing', { path });
    return openSimulated(sims[sockets[path]], events);
  };
  const system = { listPorts, openSerial, hasAdapterWithoutPort: async () => false };
  const { boards, settings } = fakeStudio(clock, {
    listPorts,
    createEndpoint: (address, neighbourhood) => new SerialEndpoint(address, neighbourhood, system),
  });
  const a = await clock.finish(boards.connect('COM1', 'GPIO18', { id: 'a' }));
  const b = await clock.finish(boards.connect('COM2', 'GPIO18', { id: 'b' }));
  const replug = async (now) => {
    sockets = now;
    for (const sim of Object.values(sims)) sim.unplug();
    await clock.pass(5000);
  };
  const at = async (address) => (await boards.at(address)).map(({ board }) => board.id);
  return { clock, boards, settings, a, b, replug, at };
}

test('an address names the board that is there now, or else the one that was there last', async () => {
  const { replug, at } = await twoBoards();
  await replug({ COM1: 'b' });
  expect([await at('COM1'), await at('COM2')]).toEqual([['b'], []]);
  await replug({});
  expect(await at('COM1')).toEqual(['b']);
  await replug({ COM1: 'a' });
  expect(await at('COM1')).toEqual(['a']);
});

test('a disconnected board is found and reconnected in its socket after the names have swapped', async () => {
  const { clock, boards, a, replug, at } = await twoBoards();
  await clock.finish(boards.disconnect(a));
  await replug({ COM1: 'b', COM2: 'a' });
  expect([await at('COM1'), await at('COM2')]).toEqual([['b'], ['a']]);
  await clock.finish(boards.reconnect(a));
  expect(
    [...boards.feeds.values()].map(({ board }) => [board.id, board.endpoint.address, board.status.state]),
  ).toEqual([
    ['a', 'COM2', 'live'],
    ['b', 'COM1', 'live'],
  ]);
});

test('the first id of a board outlasts new ids and connections', async () => {
  const { clock, boards, settings, a } = await twoBoards();
  const { firstId } = boards.get(a).board;
  expect(firstId).toMatch(/^gpio18-/);
  await clock.finish(boards.remove(a));
  const { board } = boards.get(await clock.finish(boards.connect('COM1', 'GPIO18', { id: 'heater' })));
  expect([board, settings.value.boards[0]]).toMatchObject([
    { id: 'heater', firstId },
    { id: 'heater', firstId },
  ]);
});
