import { readFileSync, readdirSync } from 'node:fs';
import { expectNothingCut } from '../support/cut-text';
import { apply, button, connect, dialog, enter, expect, field, group, test } from '../support/ui';

test('from an empty app through a recording to a report, as a page and as PDF', async ({
  bench,
  studio: { page, pickNext },
}) => {
  const save = async (name) => {
    await pickNext(bench.path(name));
    await button(dialog(page), 'Save report…').click();
    await expect(page.getByRole('dialog')).toHaveCount(0);
    return readFileSync(bench.path(name), 'utf8');
  };
  const { chip, device } = await bench.ptyBoard('TEMP12');
  chip.channels[0].celsius = 20;
  chip.channels[3].volts = 0;
  await connect(page, device);
  await page.getByRole('button', { name: 'Channels (' }).click();
  await dialog(page).getByLabel('B3 TUER').check();
  await page.keyboard.press('Escape');
  await button(page, 'Record').click();
  await button(page, 'Set up B0').click();
  await enter(dialog(page), 'Name', 'Kiln');
  await enter(dialog(page), 'HIGH limit', '25');
  await apply(page, undefined, dialog(page));
  chip.channels[0].celsius = 27.5;
  await expect(group(page, 'B0')).toContainText('HIGH');
  const door = page.locator('.legend tr', { hasText: 'TUER' });
  for (const [volts, word] of [
    [5, 'ON'],
    [0, 'OFF'],
  ]) {
    chip.channels[3].volts = volts;
    await expect(door).toContainText(word);
  }

  /** Moves the cursors to the two ends of the view. */
  const expectTwoSwitchings = async () => {
    await field(page, 'Time shown').selectOption('all');
    await button(page, 'Cursors').click();
    for (const [name, key] of [
      ['A', 'Left'],
      ['B', 'Right'],
    ]) {
      await page.getByRole('slider', { name: `Cursor ${name}` }).focus();
      for (let step = 0; step < 7; step++) await page.keyboard.press(`Shift+Arrow${key}`);
    }
    await expect(door).toContainText(/Switched 2× · ON for [1-9]/);
    await button(page, 'Cursors').click();
  };
  await expectTwoSwitchings();
  await button(page, 'Report…').click();
  await enter(dialog(page), 'Title', 'Live look');
  await field(dialog(page), 'File type').selectOption('html');
  const live = await save('live.html');
  for (const text of ['Live look', 'Kiln', '27.5', '<svg']) expect(live).toContain(text);

  await page.keyboard.press('F9');
  const folder = bench.path('data/recordings');
  await expect(button(page, 'Record')).toBeVisible();
  await pickNext(`${folder}/${readdirSync(folder).find((name) => name.endsWith('.sqlite'))}`);
  await page.keyboard.press('Control+Shift+o');
  await expect(page.locator('.events')).toBeVisible();
  await page.getByRole('button', { name: 'Channels (' }).click();
  await dialog(page).getByLabel('B3 TUER').check();
  await page.keyboard.press('Escape');
  await expectTwoSwitchings();

  // The live view's title is not carried over, and what is typed outlasts closing the dialog.
  await button(page, 'Report…').click();
  await expect(field(dialog(page), 'Title')).toHaveValue('');
  await field(dialog(page), 'Title').fill('Firing <7> & cooling');
  await field(dialog(page), 'Remark').fill('For Müller GmbH\nBatch 12');
  await button(dialog(page), 'Cancel').click();
  await button(page, 'Report…').click();
  await expectNothingCut(page, '[role=dialog]');
  await field(dialog(page), 'Language').selectOption('de');
  await pickNext(bench.path('missing/report.html'));
  await button(dialog(page), 'Save report…').click();
  await expect(dialog(page).getByRole('alert')).toContainText('report.html');
  const html = await save('report.html');
  for (const text of ['lang="de"', 'Firing &#60;7&#62; &#38; cooling', 'Müller GmbH', 'Kiln', '27,5', '<svg'])
    expect(html).toContain(text);
  expect(html).not.toContain('TANK');

  await button(page, 'Report…').click();
  await field(dialog(page), 'File type').selectOption('pdf');
  expect(await save('report.pdf')).toMatch(/^%PDF-[^]+\/Type \/Page\b[^]+%%EOF\s*$/);
});
