import { describe, expect, test } from 'vitest';
import { stillRig } from '../../../test/support/still-life';
import { pinLevelsOf } from '../../../test/support/pin-log';

const OUTPUTS = {
  GPIO18: ['D4', { mode: 'output' }],
  INCR3: ['D4', { mode: 'output' }],
  PWMIO18: ['B0', { mode: 'output' }],
  TEMP12: ['B5', { role: 'output' }],
};

describe.each(Object.keys(OUTPUTS))('%s', (firmware) => {
  const [pin, setup] = OUTPUTS[firmware];
  const profile = { rate: 1, onReconnect: 'ask', channels: { [pin]: setup } };
  const isOn = ({ chip }) =>
    firmware === 'TEMP12' ? Boolean(chip.channels[5].isOn) : pinLevelsOf(chip)[pin] === 'high';

  /** The app quits with the output on, and starts again. Opening the port does not reset the board. */
  async function restarted() {
    const first = await stillRig(firmware, { profile }).connect();
    const { clock, sim, chip, board } = first;
    await first.set(`${pin}=1`);
    await clock.finish(board.close());
    sim.resetsOnOpening = false;
    expect(isOn(first)).toBe(true);
    const storedOutputs = () => board.storedOutputs;
    const rig = stillRig(firmware, { profile, clock, storedOutputs, arrival: () => 'unattended' });
    await Object.assign(rig, { sim, chip }).connect();
    expect(rig.board.view()).toMatchObject({ asking: true, waiting: [pin] });
    return rig;
  }

  test.each([
    ['"Leave off" is off on a board that was not reset', false],
    ['"Restore" brings back the level from before a restart', true],
  ])('%s', async (_, restore) => {
    const rig = await restarted();
    expect(isOn(rig)).toBe(false);
    await rig.clock.finish(rig.board.answer(restore));
    await rig.nextSamples();
    expect([isOn(rig), rig.board.view().asking]).toEqual([restore, false]);
  });
});
