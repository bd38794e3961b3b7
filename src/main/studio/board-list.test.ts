import { describe, expect, test } from 'vitest';
import { FakeClock } from '../../../test/support/fake-clock';
import { fakeStudio } from '../../../test/support/fake-studio';
import { profileOf } from '../../../test/support/rig';
import { Failure } from '../../shared/message';
import { createSimulatedBoard } from '../simulator/registry';
import { openSimulated } from '../transport/simulated';
import { createDispatch } from './dispatch';

const profile = profileOf('GPIO18', {
  onDisconnect: { D2: 0 },
  channels: { D2: { mode: 'output', level: 1 }, ADC0: { high: 9 } },
});

async function studioWithBoard() {
  const clock = new FakeClock();
  const sim = createSimulatedBoard('GPIO18', clock.exact);
  const cable = { isPlugged: true };
  const open = async (events) => {
    if (!cable.isPlugged) throw new Failure('port.missing', { path: 'COM3' });
    return openSimulated(sim, events);
  };
  const studio = fakeStudio(clock, {
    createEndpoint: (address) => ({ address, open }),
    listPorts: () => new Promise((resolve) => clock.after(10, () => resolve([]))),
  });
  const board = await clock.finish(studio.boards.connect('COM3', 'GPIO18', { profileFor: () => profile }));
  const dispatch = createDispatch(studio);
  const ask = (method) => (method === 'quit' ? studio.close() : dispatch(method, { board }));
  const state = () => studio.boards.feeds.get(board)?.board.status.state;
  return { clock, sim, cable, studio, board, ask, state };
}

describe.each([0, 5, 10, 15, 250, 600])('%i ms after a Reconnect', (ms) => {
  test.each(['remove', 'quit'])('%s leaves no board driven', async (end) => {
    const { clock, sim, ask } = await studioWithBoard();
    await clock.finish(ask('disconnect'));
    void ask('reconnect');
    await clock.pass(ms);
    await clock.finish(ask(end));
    await clock.pass(5000);
    expect(sim.isOpen).toBe(false);
    expect(sim.firmware.driven('D2')).not.toBe(1);
  });
});

test.each([
  ['remove', 'no'],
  ['disconnect', 'disconnected'],
])('%s right before quitting is remembered', async (method, listed) => {
  const { clock, studio, ask } = await studioWithBoard();
  await clock.finish(Promise.all([ask(method), ask('quit')]));
  expect(studio.settings.value.boards).toMatchObject([{ listed }]);
});

test('a Reconnect that fails says so and keeps trying, and the late return counts as a reconnect', async () => {
  const { clock, sim, cable, studio, board, ask, state } = await studioWithBoard();
  await clock.finish(ask('disconnect'));
  cable.isPlugged = false;
  expect(await clock.finish(ask('reconnect'))).toMatchObject({ ok: false, reason: { key: 'port.missing' } });
  await clock.pass(8000);
  expect(state()).toBe('lost');
  expect(studio.journal.entries).toMatchObject([{ side: 'lost', until: null }]);
  cable.isPlugged = true;
  await clock.pass(4000);
  expect(state()).toBe('live');
  expect(studio.journal.entries).toMatchObject([{ side: 'lost', until: expect.any(Number) }]);
  expect(sim.firmware.driven('D2')).not.toBe(1);
  expect(studio.boards.get(board).board.view()).toMatchObject({ asking: true, waiting: ['D2'] });
});
