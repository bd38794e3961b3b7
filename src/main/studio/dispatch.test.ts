import { expect, test } from 'vitest';
import { FakeClock } from '../../../test/support/fake-clock';
import { fakeStudio } from '../../../test/support/fake-studio';
import { createRig, profileOf, refusalOf } from '../../../test/support/rig';
import { createCall } from './dispatch';

test('a command whose client has gone before its turn is dropped', async () => {
  const clock = new FakeClock();
  const { board, sim } = createRig('GPIO18', { clock });
  const studio = fakeStudio(clock, { createEndpoint: () => board.endpoint });
  const profileFor = () => profileOf('GPIO18', { channels: { B0: { mode: 'output' } } });
  const name = await clock.finish(studio.boards.connect('sim://GPIO18', 'GPIO18', { profileFor }));
  const gone = new AbortController();
  const call = createCall(studio, studio.host, gone.signal);
  const set = (value) => call('set', { board: name, assignments: [{ channel: 'B0', value }] });

  await clock.finish(set(1));
  const waiting = set(0);
  gone.abort();
  expect(await clock.finish(refusalOf(waiting))).toContain('not sent');
  expect(sim.firmware.driven('B0')).toBe(1);
  await clock.finish(studio.close());
});
