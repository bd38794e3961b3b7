import { readFileSync } from 'node:fs';
import iconv from 'iconv-lite';
import { factoryMemory } from '../../src/main/simulator/pwmio18';
import { launch } from '../support/electron';
import {
  apply,
  button,
  chooseFromMenu,
  connect,
  dialog,
  enter,
  expect,
  field,
  stateOf,
  test,
} from '../support/ui';

async function connected(bench, page, memory) {
  const board = await bench.ptyBoard('PWMIO18');
  if (memory) board.chip.eeprom = memory;
  board.sim.reset();
  await connect(page, board.device);
  return board;
}

async function save(page) {
  await button(page, 'Save to EEPROM…').click();
  await button(dialog(page), 'Save to EEPROM').click();
}

/** The rows of the picture in the datasheet that differ from a new board: mode, source, value, name. */
const PICTURE = {
  B0: ['Digital output', null, null, 'REL. 1'],
  B1: ['Digital output', null, null, 'REL. 2'],
  B2: ['PWM output', 'ADC0', null, 'Power'],
  B3: ['PWM ramp up', null, '1,0', 'Shift'],
  B4: ['Pulse, 0.1 s steps', null, '2,0', 'Door'],
  B5: ['Digital input', null, null, 'Trigger'],
  C0: ['ADC input', null, null, 'Sensor'],
  D2: ['Servo output', null, '1.004', 'D2'],
  D3: ['Servo ramp up', null, '15', 'D3'],
  D4: ['Servo sweep up/down', null, '1', 'D4'],
  D6: ['Digital input, pull-up', null, null, 'Office'],
  D7: ['Digital input, pull-up', null, null, 'Alarm'],
};

test("the datasheet's picture is built in the grid, saved, and found again after a power cycle, with no pulse fired", async ({
  bench,
  studio: { page },
}) => {
  const board = await connected(bench, page, factoryMemory());
  await expect(page.locator('.grid thead th')).toHaveText(['ID', 'I/O', 'MODE', 'VALUE', 'TRIGGER', 'NAME']);
  for (const pin of ['B0', 'D7']) await expect(field(page, `${pin} Name`)).toBeInViewport({ ratio: 1 });
  await expect(page.locator('.plot')).toBeInViewport({ ratio: 1 });
  await expect(page.locator('.eeprom-state')).toContainText('Not known to be in EEPROM');
  for (const [pin, count] of [
    ['B0', 15],
    ['C0', 16],
    ['D2', 22],
  ])
    await expect(field(page, `${pin} Mode`).locator('option')).toHaveCount(count);

  for (const [pin, [mode, source, value, name]] of Object.entries(PICTURE)) {
    await field(page, `${pin} Mode`).selectOption({ label: mode });
    if (source) await field(page, `${pin} Trigger`).selectOption(source);
    if (value) await enter(page, `${pin} Value`, value);
    await enter(page, `${pin} Name`, name);
  }
  expect(board.sent('DSFNVXY')).toEqual([]);
  await button(page, 'Save to EEPROM…').click();
  await expect(dialog(page)).toContainText('Becomes an output: B0, B1, B2, B3, B4, D2, D3, D4');
  await expect(dialog(page).getByRole('row', { name: 'D3 · Value' })).toContainText('15 s');
  await button(dialog(page), 'Save to EEPROM').click();
  await expect(page.getByRole('progressbar')).toBeVisible();
  await expect(page.locator('.draft-bar')).toContainText('RAM and EEPROM are the same.No draft');

  await board.unplug();
  await expect(stateOf(page)).toHaveText('Reconnecting…');
  await board.plug();
  await expect(stateOf(page)).toHaveText('Live');
  for (const [pin, [mode, , , name]] of Object.entries(PICTURE)) {
    await expect(field(page, `${pin} Mode`).locator('option:checked')).toHaveText(mode);
    await expect(field(page, `${pin} Name`)).toHaveValue(name);
  }
  const { modes, status, sources } = board.chip.ram;
  expect(modes).toEqual([4, 4, 5, 11, 9, 2, 1, 1, 1, 1, 1, 1, 6, 13, 22, 3, 3, 3]);
  expect([[0, 1, 3, 4, 12, 13, 14].map((index) => status[index]), sources[2]]).toEqual([
    [0, 0, 1, 20, 1, 15, 1],
    1,
  ]);
  expect([
    board.chip.eepromWrites,
    board.chip.fired,
    // B3, B4, D3 and D4 are the channels that an S of their own would start.
    board.sent('S').filter((hex) => /^53(04|05|0e|0f)/.test(hex)),
  ]).toEqual([1, {}, []]);
});

test('a save that does not stick names the channels, and RAM is put back', async ({
  bench,
  studio: { page },
}) => {
  const board = await connected(bench, page);
  board.chip.wornOut = ['B4', 'D7'];
  await enter(page, 'B4 Value', '5');
  await expect.poll(() => board.chip.ram.status[4]).toBe(50);
  await enter(page, 'D7 Name', 'Tür');
  await enter(page, 'D6 Name', 'Sticks');
  await save(page);
  await expect(page.getByText('PWMIO18 · The EEPROM did not keep B4, D7.')).toBeVisible();
  await expect(page.locator('.eeprom-state')).toContainText('In RAM only: B4, D7');
  expect([board.chip.ram.status[4], board.chip.ram.names[17][1], board.chip.fired]).toEqual([50, 0xfc, {}]);
});

test.describe(() => {
  // Real time: it counts the writes, and one whose reply a stall has made late is sent again.
  test.describe.configure({ retries: 2 });

  test('live controls act at once, and only Fire fires', async ({ bench, studio: { page } }) => {
    const board = await connected(bench, page);
    await field(page, 'Switch B0').press('Space');
    await expect(field(page, 'Switch B0')).toBeChecked();
    await field(page, 'Slide B2').evaluate((slider) => {
      for (let value = 1; value <= 255; value++) {
        Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, 'value').set.call(slider, value);
        slider.dispatchEvent(new Event('input', { bubbles: true }));
      }
    });
    await expect(field(page, 'B2 Value')).toHaveValue('100.0');
    expect(board.sent('S')).toHaveLength(3);
    await enter(page, 'B4 Value', '2.55');
    await expect(page.getByRole('alert')).toContainText('B4 takes 0 to 25.5 s in steps of 0.1 s');
    await enter(page, 'B4 Value', '0,5');
    await expect.poll(() => board.chip.ram.status[4]).toBe(5);
    expect(board.chip.fired).toEqual({});
    await button(page, 'Fire B4').click();
    await expect.poll(() => board.chip.fired).toEqual({ B4: 1 });
  });
});

test('drafts work by keyboard and on several rows, with undo, discard and warnings', async ({
  bench,
  studio: { page, questionOnQuit },
}) => {
  const board = await connected(bench, page);
  await field(page, 'Select D3').press('Space');
  await page.keyboard.press('Control+ArrowDown');
  await page.keyboard.press('Space');
  await page.keyboard.press('Tab');
  await page.keyboard.type('Servo o');
  await expect(field(page, 'D3 Mode')).toHaveValue('servo');
  await expect(page.locator('.grid tr[data-changed]')).toHaveCount(2);
  await field(page, 'B4 Trigger').selectOption('B0');
  await expect(
    page.getByRole('img', { name: 'B4 is triggered by B0, which is not a digital input.' }),
  ).toBeVisible();
  await page.keyboard.press('Control+z');
  await expect(field(page, 'B4 Trigger')).toHaveValue('software');
  await field(page, 'C1 Mode').selectOption('input');
  await field(page, 'D3 Trigger').selectOption('ADC1');
  await expect(page.getByRole('img', { name: 'D4 follows ADC1, but C1 is not in ADC mode.' })).toBeVisible();
  expect(await questionOnQuit()).toContain('has changes that are not applied');
  await button(page, 'Discard').click();
  await expect(field(page, 'D3 Mode')).toHaveValue('pullup');
  await button(page, 'Undo').click();
  await field(page, 'ADC reference').selectOption('external');
  await enter(page, 'Volts at REF', '2,5');
  board.chip.terminals.volts.C0 = 1;
  await apply(page, 'Becomes an output: D3, D4');
  await expect(page.getByRole('group', { name: 'ADC0' })).toContainText('1.000 V');
  expect([board.chip.ram.modes.slice(13, 15), board.chip.ram.reference]).toEqual([[6, 6], 0]);
});

test('an unplug halfway keeps the draft, and a fall back to EEPROM can be applied again', async ({
  bench,
  studio: { page },
}) => {
  const board = await connected(bench, page);
  for (const pin of ['D5', 'D6', 'D7']) await enter(page, `${pin} Name`, `New ${pin}`);
  board.sim.onRequest = (request) => request[0] === 0x4e && request[1] === 17 && board.sim.unplug();
  await button(page, 'Apply').click();
  await expect(page.getByText('Written to RAM: D5. Partly written: D6. Not written: D7.')).toBeVisible();
  board.sim.onRequest = undefined;
  await board.unplug();
  await board.plug();
  await expect(stateOf(page)).toHaveText('Live');
  await expect(page.locator('.draft-bar')).toContainText('Draft changes: 3');
  await apply(page);

  await board.unplug();
  await board.plug();
  await button(page, 'Apply again').click();
  await expect(field(page, 'D7 Name')).toHaveValue('New D7');
  expect(board.chip.ram.names[17][0]).toBe(0x4e);
});

test('profiles are opened, dropped, compared, saved, backed up and remembered', async ({ bench, studio }) => {
  const { page, pickNext } = studio;
  const board = await connected(bench, page);
  const drop = async (bytes) => {
    const dataTransfer = await page.evaluateHandle(
      (content) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([Uint8Array.from(content)], 'dropped.json'));
        return transfer;
      },
      [...bytes],
    );
    await page.locator('.shell').dispatchEvent('drop', { dataTransfer });
  };
  await drop(readFileSync('examples/incr3.json'));
  await expect(page.getByText('dropped.json, line 4 (firmware): The profile is for INCR3')).toBeVisible();
  await drop(iconv.encode(readFileSync('examples/pwmio18.json', 'utf8'), 'windows-1252'));
  await expect(dialog(page).getByRole('row', { name: 'B4 · Name' })).toContainText('DoorTüröffner');
  expect(board.sent('DSFNVXY')).toEqual([]);
  await button(dialog(page), 'Apply').click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Workshop');

  await pickNext(bench.path('mine.json'));
  await page.keyboard.press('Control+s');
  await expect(page.getByText('Saved mine.json.')).toBeVisible();
  await chooseFromMenu(page, 'Profile', 'Restore a backup');
  await dialog(page).getByRole('button', { name: 'before Apply' }).click();
  await button(dialog(page), 'Apply').click();
  await expect(field(page, 'B4 Name')).toHaveValue('Door');
  await expect(page.locator('.draft-bar')).toContainText('No draft');
  await chooseFromMenu(page, 'Profile', 'mine.json');
  await button(dialog(page), 'Keep as draft').click();
  await apply(page, 'Becomes an output: B3');

  await button(page, 'Load from EEPROM…').click();
  await expect(dialog(page)).toContainText("This replaces what is in the board's RAM");
  await button(dialog(page), 'Load from EEPROM').click();
  await expect(field(page, 'B4 Name')).toHaveValue('Door');
  expect(await studio.quit()).toBe(0);
  const again = await launch(bench);
  await expect(again.page.locator('.board-entry')).toContainText(/Workshop.*Live/);
  expect(board.chip.fired).toEqual({});
});

test('a sweep offers Start and a trigger as uncertain, and no stored source is hidden', async ({
  bench,
  studio: { page },
}) => {
  const memory = factoryMemory();
  Object.assign(memory.modes, { 0: 4, 14: 14, 15: 12, 16: 9 });
  Object.assign(memory.status, { 14: 3, 15: 5, 16: 20 });
  Object.assign(memory.sources, { 0: 3, 14: 6 });
  const board = await connected(bench, page, memory);
  board.chip.sweepsNeedStart = true;
  await expect(field(page, 'D4 Trigger').locator('option:checked')).toHaveText(/^B5.*\?$/);
  await expect(page.getByRole('img', { name: 'leaves open whether a sweep takes a trigger' })).toBeVisible();
  await expect(page.getByRole('row', { name: 'B0', exact: true })).toContainText('Stored: 3');
  await page.emulateMedia({ colorScheme: 'dark' });
  await page.setViewportSize({ width: 960, height: 700 });
  await field(page, 'D6 Trigger').scrollIntoViewIfNeeded();
  await enter(page, 'D5 Value', '7');
  await expect.poll(() => board.chip.ram.status[15]).toBe(7);
  expect(board.chip.fired).toEqual({});
  await button(page, 'Start D5').click();
  await expect.poll(() => board.chip.fired).toEqual({ D5: 1 });
});

test('triggers have names, a long name is refused in sight, and a servo takes an angle', async ({
  bench,
  studio: { page },
}) => {
  const board = await connected(bench, page);
  await field(page, 'B5 Name').fill('');
  await field(page, 'B5 Name').pressSequentially('Button at the door');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('alert')).toContainText('The board stores 17 characters. This name has 18.');
  await enter(page, 'B5 Name', 'Bell');
  const triggers = field(page, 'B4 Trigger');
  await expect(triggers.locator('optgroup[label="Digital inputs"] option')).toHaveText(['B3', 'B5 Bell']);
  await expect(triggers.locator('optgroup[label="Not a digital input"]')).toContainText('B0 Relay 1');
  await expect(triggers.locator('option:disabled')).toHaveText('Ports C and D cannot trigger');

  await button(page, 'Angle of D2').click();
  await enter(dialog(page), 'Travel from 1 to 2 ms', '170°');
  await apply(page, undefined, dialog(page));
  await enter(page, 'D2 Value', '171');
  await expect(page.getByRole('table').getByRole('alert')).toContainText('D2 takes 0 to 170 °, not 171.');
  await enter(page, 'D2 Value', '34°');
  await expect.poll(() => board.chip.ram.status[12]).toBe(51);
  await expect(field(page, 'D2 Value')).toHaveValue('34.0');
  await button(page, 'Angle of D2').click();
  await enter(dialog(page), 'Travel from 1 to 2 ms', '');
  await apply(page, undefined, dialog(page));
  await expect(field(page, 'D2 Value')).toHaveValue('1.20');
});
