import { launch } from '../support/electron';
import {
  apply,
  button,
  connect,
  dialog,
  enter,
  expect,
  field,
  group,
  request,
  stateOf,
  test,
} from '../support/ui';

test('pins and volts, and the profile is applied on connecting', async ({ bench, studio: { page } }) => {
  const { chip, sim, device } = await bench.ptyBoard('GPIO18');
  chip.terminals.volts = { C2: 0.55, D2: 5 };
  await connect(page, device);
  await expect(page.getByText('forgets everything on reset')).toBeVisible();
  await expect(group(page, 'D2')).toContainText('ON');
  await field(page, 'B0 Mode').selectOption('output');
  await field(page, 'B1 Mode').selectOption('pullup');
  await field(page, 'ADC reference').selectOption('internal');
  await expect(page.getByText('feed no voltage into REF')).toBeVisible();
  expect(chip.driven('B0')).toBeUndefined();
  await apply(page, 'Becomes an output: B0');
  await expect(group(page, 'B1')).toContainText('ON');
  await expect(group(page, 'ADC2')).toContainText('0.5505 V');
  await field(page, 'Switch B0').press('Space');
  await expect(group(page, 'B0')).toContainText('ON');
  expect(chip.registers).toEqual([3, 1, 0, 0, 3, 0, 0]);
  chip.terminals.shorted = { B0: 0 };
  await expect(page.getByRole('img', { name: 'B0 reads back another level than was set' })).toBeVisible();
  chip.terminals.shorted = {};

  await button(page, 'Set up ADC2').click();
  await field(dialog(page), 'Sensor').selectOption('Volts to %');
  await enter(dialog(page), 'LOW limit', '60');
  await apply(page, undefined, dialog(page));
  await expect(group(page, 'ADC2')).toContainText(/50\.05 %.*▼ LOW/);

  await button(page, 'Board settings').click();
  await field(dialog(page), 'B0 On disconnecting').selectOption('OFF');
  await apply(page, undefined, dialog(page));
  await button(page, 'Disconnect').click();
  await expect(stateOf(page)).toHaveText('Disconnected');
  expect(chip.driven('B0')).toBe(0);
  sim.reset();
  await button(page, 'Connect').click();
  await expect(stateOf(page)).toHaveText('Live');
  expect(chip.registers).toEqual([3, 1, 0, 0, 2, 0, 0]);
});

test('a board in another socket gets no outputs unasked, not even after two restarts', async ({
  bench,
  studio,
}) => {
  const board = await bench.ptyBoard('GPIO18', 'ttyUSB0', { socket: '1-1' });
  await connect(studio.page, board.device);
  const profile = {
    version: 1,
    firmware: 'GPIO18',
    onReconnect: 'restore',
    channels: { B0: { mode: 'output', level: 1 } },
  };
  expect(await request(studio.page, 'apply', { board: 'b1', profile })).toMatchObject({ ok: true });
  await studio.quit();
  await board.unplug();
  await board.plug('ttyUSB0', { socket: '1-2' });
  for (let restarts = 0; restarts < 2; restarts++) {
    const { page, quit } = await launch(bench);
    await expect(button(page, 'Leave off')).toBeVisible();
    expect(board.chip.driven('B0')).toBeUndefined();
    await quit();
  }
});

test('after a restart of the app, remembered outputs wait for an answer', async ({ bench, studio }) => {
  const { chip, sim, device } = await bench.ptyBoard('GPIO18');
  await connect(studio.page, device);
  await field(studio.page, 'B0 Mode').selectOption('output');
  await apply(studio.page, 'Becomes an output');
  await studio.quit();
  sim.reset();
  const { page } = await launch(bench);
  await expect(page.getByText('these outputs are off (they are inputs): B0')).toBeVisible();
  expect(chip.driven('B0')).toBeUndefined();
  await button(page, 'Restore outputs').click();
  await expect.poll(() => chip.driven('B0')).toBe(0);
});
