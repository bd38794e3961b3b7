import { pinLevelsOf } from '../support/pin-log';
import { expectNothingCut } from '../support/cut-text';
import { launch } from '../support/electron';
import { apply, button, connect, dialog, enter, expect, field, stateOf, test } from '../support/ui';

const feedVolts = (pin) => (chip, isHigh) => (chip.terminals.volts = { [pin]: isHigh ? 4 : 1 });
const isDrivenHigh = (chip, pin) => pinLevelsOf(chip)[pin] === 'high';

const SCENES = [
  { firmware: 'GPIO18', input: 'ADC0', pin: 'B1', feed: feedVolts('C0'), isHigh: isDrivenHigh },
  { firmware: 'PWMIO18', input: 'ADC0', pin: 'B0', feed: feedVolts('C0'), isHigh: isDrivenHigh },
  { firmware: 'INCR3', input: 'D2', pin: 'D4', feed: feedVolts('D2'), isHigh: isDrivenHigh },
  {
    firmware: 'TEMP12',
    input: 'C4',
    pin: 'B5',
    feed: (chip, isHigh) => (chip.channels[10].volts = isHigh ? 4 : 1),
    isHigh: (chip) => Boolean(chip.channels[5].isOn),
  },
];

/** A board behind a PTY, with each change of its output as a request left it. */
async function plugIn(bench, scene, index) {
  const board = await bench.ptyBoard(scene.firmware, `ttyUSB${index}`, { socket: `1-${index + 1}` });
  const isOn = () => scene.isHigh(board.chip, scene.pin);
  const switchings = [];
  board.sim.onRequest = () => isOn() !== (switchings.at(-1) ?? false) && switchings.push(isOn());
  scene.feed(board.chip, false);
  return Object.assign(board, scene, { isOn, switchings });
}

const show = (page, { firmware }) => page.locator('.board-entry', { hasText: firmware }).click();
/** On INCR3 the output follows a digital input. */
const alarmOf = ({ firmware }) => (firmware === 'INCR3' ? 'ON' : 'HIGH');
const reasonOf = (page, { pin }) => page.locator(`.panel [aria-label="${pin}"] .output-reason`);

/** By keyboard, since the alarms' toasts may lie over the dialog's buttons. */
const pressApply = (page) => button(dialog(page), 'Apply').press('Enter');

async function setUpRule(page, { firmware, device, input, pin }) {
  await connect(page, device);
  await field(page, 'Poll rate').selectOption('10');
  if (firmware !== 'TEMP12') await field(page, `${pin} Mode`).selectOption('output');
  await button(page, 'Names and limits…').click();
  const editor = dialog(page);
  if (firmware === 'TEMP12') await field(editor, `${pin} Role`).selectOption('output');
  await field(editor, 'Controlled by').selectOption('alarms');
  if (firmware === 'INCR3') await editor.getByLabel(`${input} Alarm`).selectOption('high');
  else await enter(editor, `${input} HIGH limit`, '3');
  await editor.getByRole('checkbox', { name: `${input} ${alarmOf({ firmware })}` }).check();
  await expect(field(editor, 'While a reading is missing')).toHaveValue('off');
  await expect(field(editor, 'On disconnecting')).toHaveValue('off');
  await field(editor, 'Outputs after a reconnect').selectOption('restore');
  // The simulated PWMIO18 comes with this pin as an output.
  await apply(page, firmware === 'PWMIO18' ? undefined : `Becomes an output: ${pin}`, editor);
  await expect(field(page, `Switch ${pin}`)).toHaveCount(0);
}

test('an output follows its rule on each firmware, across an edit, a replug and a restart', async ({
  bench,
}) => {
  const boards = await Promise.all(SCENES.map((scene, index) => plugIn(bench, scene, index)));
  const feedAll = (isHigh) => boards.forEach(({ feed, chip }) => feed(chip, isHigh));
  const expectAll = (isOn) =>
    expect.poll(() => boards.map((board) => board.isOn())).toEqual(boards.map(() => isOn));
  const expectReasons = async (page, textOf) => {
    for (const board of boards) {
      await show(page, board);
      await expect(reasonOf(page, board)).toHaveText(textOf(board));
    }
  };
  const isCalm = (board) => new RegExp(`^${board.input} .*is not ${alarmOf(board)}$`);

  const first = await launch(bench);
  for (const board of boards) await setUpRule(first.page, board);
  feedAll(true);
  await expectAll(true);

  for (const board of boards) {
    await show(first.page, board);
    await expect(reasonOf(first.page, board)).toHaveText(
      new RegExp(`^${board.input} .*is ${alarmOf(board)}$`),
    );
    await button(first.page, 'Names and limits…').click();
    await enter(dialog(first.page), 'Least time on', '600');
    await pressApply(first.page);
    await expect(first.page.getByRole('dialog')).toHaveCount(0);
    board.feed(board.chip, false);
    await expect(reasonOf(first.page, board)).toHaveText(/^Stays on for \d+ min \d+ s$/);
  }
  await expectAll(true);

  await Promise.all(boards.map((board) => board.unplug()));
  await expect(first.page.locator('.board-entry [data-state=lost]')).toHaveCount(4);
  await Promise.all(boards.map((board) => board.plug()));
  await expectReasons(first.page, isCalm);
  await expectAll(false);
  feedAll(true);
  await expectAll(true);

  expect(first.problems).toEqual([]);
  await first.quit();
  await expectAll(false);
  feedAll(false);
  const { page, problems } = await launch(bench);
  await expectReasons(page, isCalm);
  feedAll(true);
  await expectAll(true);
  for (const { switchings } of boards) expect(switchings).toEqual([true, false, true, false, true]);

  const last = boards.at(-1);
  await button(page, 'Names and limits…').click();
  await field(dialog(page), 'On disconnecting').selectOption('hold');
  await pressApply(page);
  await expect(dialog(page)).toContainText('B5 can stay on after disconnecting');
  await pressApply(page);
  await expect(page.getByRole('dialog')).toHaveCount(0);
  await button(page, 'Disconnect').click();
  await expect(dialog(page)).toContainText('nothing will switch them off: B5 LUEFT.');
  await button(dialog(page), 'Cancel').click();
  await expect(stateOf(page)).toHaveText('Live');
  await expectNothingCut(page, '.panel');
  await button(page, 'Disconnect').click();
  await button(dialog(page), 'Disconnect anyway').click();
  await expect(button(page, 'Connect')).toBeVisible();
  expect(last.isOn()).toBe(true);
  expect(problems).toEqual([]);
});
