import { expectNothingCut } from '../support/cut-text';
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

async function connected(bench, page) {
  const board = await bench.ptyBoard('INCR3');
  for (const encoder of board.chip.encoders) Object.assign(encoder, { shaft: 1, indexEvery: undefined });
  board.chip.terminals.volts.D2 = 5;
  board.sim.reset();
  await connect(page, board.device);
  return board;
}

async function setUp(page, counter, fields = {}) {
  await button(page, `Set up Axis ${counter}`).click();
  for (const [label, text] of Object.entries(fields)) await enter(dialog(page), label, text);
  await dialog(page).getByLabel('The index (Z) is wired').check();
  await apply(page, undefined, dialog(page));
  await expect(page.getByRole('dialog')).toHaveCount(0);
}

async function preset(page, counter, what, text) {
  await button(group(page, `Axis ${counter}`), 'Preset…').click();
  await field(dialog(page), 'What to set').selectOption(what);
  await field(dialog(page), 'Value').fill(text);
  await button(dialog(page), 'Load').click();
  await expect(page.getByRole('dialog')).toHaveCount(0);
}

/** Just after a late reply there is no position, and saving is refused. */
const saveDatum = (page) =>
  expect(async () => {
    await button(dialog(page), 'Save').click();
    await expect(page.getByRole('dialog')).toBeHidden({ timeout: 2000 });
  }).toPass();

test('each command arrives as the right bytes', async ({ bench, studio: { page } }) => {
  const board = await connected(bench, page);
  const commands = (letters) => expect.poll(() => board.sent(letters).join(' '));
  for (const counter of [1, 2, 3]) {
    await setUp(page, counter, counter === 3 ? { Unit: 'mm', 'Travel per pulse': '0,005' } : {});
    await preset(page, counter, counter === 3 ? 'DIST' : 'POS', ['-500', '305419896', '12,5'][counter - 1]);
    await preset(page, counter, 'REV', ['258', '-2', '65535'][counter - 1]);
  }
  await commands('GHIJKL').toBe('470cfeffff 4a02010000 4878563412 4bfeff0000 49c4090000 4cffff0000');
  await expect(group(page, 'Axis 3')).toContainText('12.500 mm');
  for (const counter of [1, 2, 3]) {
    await button(group(page, `Axis ${counter}`), 'Zero').click();
    await button(group(page, `Axis ${counter}`), 'Zero revolutions').click();
    await button(dialog(page), 'Zero revolutions').click();
  }
  await commands('ABCDEF').toBe('4100000000 4400000000 4200000000 4500000000 4300000000 4600000000');

  // A count rules out a reset. With all counters at 0, port D would be written again now and then.
  await preset(page, 1, 'POS', '7');
  board.requests.length = 0;
  await field(page, 'D2 Mode').selectOption('output');
  await field(page, 'D3 Mode').selectOption('pullup');
  await field(page, 'D6 Mode').selectOption('output');
  await enter(page, 'Clock on D6', '440');
  await expect(page.getByText('Nearest possible: 450.0 Hz')).toBeVisible();
  await apply(page, 'Becomes an output: D2, D6');
  // Until the next reading, the switch shows the level that D2 had as an input.
  await expect(field(page, 'Switch D2')).not.toBeChecked();
  await field(page, 'Switch D2').press('Space');
  await commands('XYZ').toBe('5813000000 5908000000 5a44000000 590c000000');

  board.chip.sendsRevolutionsHighFirst = true;
  await button(page, 'Set up Axis 1').click();
  await button(dialog(page), 'Check the byte order').click();
  await expect(dialog(page)).toContainText('The board uses the other byte order');
  await expect(field(dialog(page), 'Byte order of all revolution counters')).toHaveValue('high-first');
});

test.describe(() => {
  // Real time: it measures the speed of a shaft that turns for three seconds.
  test.describe.configure({ retries: 2 });

  test('an encoder run backwards through index and wrap shows no speed spike', async ({
    bench,
    studio: { page },
  }) => {
    const { chip } = await connected(bench, page);
    await setUp(page, 2, { 'Pulses per revolution': '500' });
    await preset(page, 1, 'POS', '-2147483000');
    await preset(page, 2, 'REV', '-32766');
    await request(page, 'startRecording');
    const start = performance.now() / 1000;
    const backwards = (seconds) => 1 - 1000 * Math.max(0, Math.min(3, seconds - start - 0.5));
    chip.encoders[0].shaft = chip.encoders[1].shaft = backwards;
    chip.encoders[1].indexEvery = 500;
    await expect(group(page, 'Axis 2')).toContainText('▼ backward');
    for (const counter of [1, 2])
      await expect(group(page, `Axis ${counter}`)).toContainText(/■ still.*Total travel-(299\d|300\d)Speed/);
    await expect(group(page, 'Axis 1').locator('.readout')).toContainText('2147481296');
    await expect(group(page, 'Axis 2')).toContainText('Revolutions32764');

    const { value: file } = await request(page, 'stopRecording');
    const { stdout } = await bench.run('sqlite3', [
      file,
      'SELECT min(SPEED1), max(SPEED1), min(SPEED2), max(SPEED2) FROM samples_1',
    ]);
    const [lowest1, highest1, lowest2, highest2] = stdout.split('|').map(Number);
    expect([highest1, highest2]).toEqual([0, 0]);
    // A missed index would add 2000 counts/s. The rest is room for a busy machine's time stamps.
    for (const lowest of [lowest1, lowest2]) expect(Math.abs(lowest + 1000)).toBeLessThan(600);

    chip.encoders[2].shaft = (seconds) => 18_000 * (seconds - start);
    await expect(group(page, 'Axis 3')).toContainText('of 20 kHz');
  });
});

test('the read-out keeps datums on the PC, and shows no position that it doubts', async ({
  bench,
  studio: { page },
}) => {
  const board = await connected(bench, page);
  const axis = group(page, 'Axis 1');
  const shows = (text) => expect(axis.locator('.reading')).toHaveText(text);
  const moveTo = (counts) => (board.chip.encoders[0].shaft = 1 + counts);
  await button(page, 'Set up Axis 1').click();
  await enter(dialog(page), 'Unit', 'mm');
  await enter(dialog(page), 'Travel per pulse', '0.127');
  await apply(page, undefined, dialog(page));
  // A second axis that rests away from 0 rules out a reset, however long the machine stalls.
  board.chip.encoders[1].shaft = 51;
  moveTo(100);
  await shows('12.700 mm');
  await button(page, 'Save this place as a datum').click();
  await button(dialog(page), 'Save').click();
  await expect(dialog(page)).toContainText('Enter a name');
  await field(dialog(page), 'Name').fill('Vice');
  await saveDatum(page);
  await shows('0.000 mm');
  moveTo(500);
  await shows('50.800 mm');
  await button(axis, 'Half: find the centre').click();
  await button(dialog(page), 'Move the datum').click();
  await field(page, 'Lengths').selectOption('in');
  await shows('1.000 in');
  await button(axis, 'ABS/INC').click();
  await shows('0.000 in');
  await button(axis, 'ABS/INC').click();
  await page.getByRole('link', { name: 'Full screen' }).click();
  await expect.poll(() => page.evaluate(() => !!document.fullscreenElement)).toBe(true);
  await page.reload();
  await expect(page.locator('.large-axis').first()).toContainText(/ABS · Vice.*1\.000 in/);
  await expectNothingCut(page, '.full-screen');
  expect(board.sent('ABCDEFGHIJKL')).toEqual([]);

  board.sim.reset();
  await expect(axis).toContainText('The counter may have shifted');
  await page.keyboard.press('Escape');
  await shows('– in');
  await expect(axis).toContainText('restarted');
  // At 0, any stall of the machine could hide another reset, and would raise a new doubt.
  moveTo(600);
  await expect(axis).toContainText(/Raw count\D*100/);
  await button(axis, 'Keep the zero…').click();
  await button(dialog(page), 'Keep the zero').click();
  await shows('-1.000 in');
  await request(page, 'setPreferences', { language: 'de', theme: 'dark' });
  board.sim.reset();
  await expect(group(page, 'Achse 1')).toContainText('verschoben');
  await request(page, 'set', { board: 'b1', assignments: [{ channel: 'POS1', value: -2_000_000_000 }] });
  await field(page, 'Bezugspunkt').selectOption('');
  await expectNothingCut(page, '.panel');
  await button(page, 'Achse 1 einrichten').click();
  await expectNothingCut(page);
});

test('a datum that is refused for want of a position keeps its typed name', async ({
  bench,
  studio: { page },
}) => {
  const board = await connected(bench, page);
  await button(page, 'Save this place as a datum').click();
  await field(dialog(page), 'Name').fill('Vice');
  board.sim.isMute = true;
  await expect(page.locator('.panel[data-stale]')).toBeAttached();
  await button(dialog(page), 'Save').click();
  await expect(page.getByText('The board gives no position now')).toBeVisible();
  await expect(field(dialog(page), 'Name')).toHaveValue('Vice');
  board.sim.isMute = false;
  await expect(stateOf(page)).toHaveText('Live');
  await saveDatum(page);
  await expect(page.getByText('The board gives no position now')).toBeHidden();
});

test('a linear scale takes its step in µm, has one name, and its datums outlast a zero', async ({
  bench,
  studio: { page },
}) => {
  const board = await connected(bench, page);
  // A second axis that rests away from 0 rules out a reset, however long the machine stalls.
  board.chip.encoders[1].shaft = 51;
  await button(page, 'Set up Axis 1').click();
  await enter(dialog(page), 'Name', 'X');
  await field(dialog(page), 'Kind').selectOption('linear');
  await expect(dialog(page)).not.toContainText(/revolution/i);
  await enter(dialog(page), 'Travel per pulse', '5 µm');
  await expect(field(dialog(page), 'Unit')).toHaveValue('mm');
  await enter(dialog(page), 'Travel per pulse', '5 kg');
  await expect(dialog(page).getByRole('alert')).toContainText('“kg” cannot be converted to mm');
  await enter(dialog(page), 'Travel per pulse', '0,01mm');
  await enter(dialog(page), 'Travel per pulse', '5um');
  await expect(field(dialog(page), 'Travel per pulse')).toHaveValue('0.005 mm');
  await apply(page, undefined, dialog(page));
  const axis = page.getByRole('group', { name: 'X', exact: true });
  const shows = (text) => expect(axis.locator('.reading')).toHaveText(text);
  await expect(axis.getByRole('heading')).toHaveText('X');
  await expect(axis).not.toContainText(/rpm|Revolutions/);
  await expect(axis.locator('.dial')).toHaveCount(0);

  await button(page, 'Save this place as a datum').click();
  await field(dialog(page), 'Name').fill('Vice');
  await saveDatum(page);
  board.chip.encoders[0].shaft = 201;
  await shows('1.000 mm');
  await button(axis, 'Zero').click();
  await expect(dialog(page)).toContainText('moves the datum “Vice” on X');
  await button(dialog(page), 'Cancel').click();
  await field(page, 'Datum').selectOption('');
  await expect(axis).toContainText('■ still');
  await button(axis, 'Zero').click();
  await shows('0.000 mm');
  await field(page, 'Datum').selectOption('Vice');
  await shows('1.000 mm');
  await request(page, 'set', { board: 'b1', assignments: [{ channel: 'POS1', value: 4321 }] });
  await expect(axis).toContainText(/Raw count\D*4321/);
  await shows('1.000 mm');

  await field(page, 'Datum').selectOption('');
  const start = performance.now() / 1000;
  board.chip.encoders[0].shaft = (seconds) => 201 + 100 * (seconds - start);
  await expect(axis).toContainText('▲ forward');
  await button(axis, 'Zero').click();
  await expect(dialog(page)).toContainText('X is moving');
  await button(dialog(page), 'Cancel').click();
  expect(board.sent('A')).toHaveLength(1);
});
