import { CATALOG } from '../../src/shared/locales/catalog';
import { LANGUAGES } from '../../src/shared/locales/languages';
import { button, dialog, enter, expect, field, request } from '../support/ui';

const wordsIn =
  (language) =>
  (key, params = {}) =>
    CATALOG[key][LANGUAGES.indexOf(language)].replace(/{{(\w+)}}/g, (_, name) => params[name]);

/** Goes through every screen of an app started with --demo, and calls `look` on each. It leaves the boards as they were. */
export async function tour(page, { language, theme }, look) {
  const t = wordsIn(language);
  await request(page, 'setPreferences', { language, theme });
  await expect(page.locator('html')).toHaveAttribute('data-mantine-color-scheme', theme);
  await expect(button(page, t('command.addBoard'))).toBeVisible();
  const select = (index) => page.locator('.board-entry').nth(index).click();
  const lookAtDialog = async (name, open) => {
    await open.click();
    await dialog(page).waitFor();
    await look(name);
    for (const [index, tab] of (await dialog(page).getByRole('tab').all()).entries()) {
      if (index === 0) continue;
      await tab.click();
      await look(`${name}-${index + 1}`);
    }
    await dialog(page).press('Escape');
    await expect(page.getByRole('dialog')).toHaveCount(0);
  };
  const inMenu = async (menu, item) => {
    await button(page, t(menu)).click();
    return page.getByRole('menuitem', { name: t(item) });
  };

  await select(0);
  await look('gpio18');
  await lookAtDialog('gpio18-scale', button(page, t('scale.edit', { channel: 'ADC2' })));
  await lookAtDialog('gpio18-table', button(page, t('table.open')));
  await button(page, t('formulaEditor.add')).click();
  await button(dialog(page), t('formulaEditor.hours')).click();
  await button(dialog(page), t('draft.keep')).click();
  await lookAtDialog('formula', page.locator('.formula-tiles button').last());
  await button(page, t('draft.discard')).click();
  await lookAtDialog('board-settings', button(page, t('board.settings')));
  await lookAtDialog('diagnostics', button(page, t('diagnostics.title')));
  await lookAtDialog('chart-channels', page.getByRole('button', { name: `${t('chart.channels')} (` }));
  await lookAtDialog('chart-trigger', button(page, t('chart.trigger')));
  await lookAtDialog('chart-scales', button(page, t('chart.scales')));

  await select(1);
  await look('pwmio18');
  await field(page, `D4 ${t('field.mode')}`).selectOption('servo-sweep-up-down');
  await field(page, `B3 ${t('field.mode')}`).selectOption('pwm-ramp-up');
  await field(page, `B3 ${t('pwm.trigger')}`).selectOption('B0');
  await enter(page, `B3 ${t('field.name')}`, 'Rollladen');
  await look('pwmio18-draft');
  await lookAtDialog('pwmio18-save', button(page, `${t('pwm.save')}…`));
  await button(page, t('draft.discard')).click();
  await lookAtDialog('backups', await inMenu('profile.menu', 'backup.menu'));

  await select(2);
  await look('temp12');
  await lookAtDialog('temp12-scale', button(page, t('scale.edit', { channel: 'C4' })));
  await lookAtDialog('temp12-alarm', button(page, t('scale.edit', { channel: 'B5' })));
  await lookAtDialog('temp12-table', button(page, t('table.open')));
  await lookAtDialog('temp12-lcd', await inMenu('temp.tools', 'temp.lcd'));
  await lookAtDialog('alarms', page.locator('.page-header').getByRole('button', { name: t('alarms.title') }));

  await select(3);
  await look('incr3');
  await lookAtDialog('incr3-counter', button(page, t('incr3.setUp', { axis: 'Cross slide' })));
  await lookAtDialog('incr3-preset', button(page, t('incr3.preset')).first());
  await button(page, t('command.overview')).click();
  await look('overview');

  await button(page, t('command.recordings')).click();
  const finished = page
    .getByRole('region', { name: t('recordings.single') })
    .locator('.choice')
    .last();
  await expect(finished).toContainText(/[kM]B/);
  await look('recordings');
  await finished.click();
  await button(page, t('chart.cursors')).click();
  await look('recording');
  await lookAtDialog('report', button(page, t('reportDialog.open')));
  await lookAtDialog('export', button(page, t('command.exportCsv')));
  await button(page, t('chart.cursors')).click();
  await button(page, t('command.addBoard')).click();
  await look('start');
  await lookAtDialog('preferences', button(page, t('command.preferences')));
  await lookAtDialog('shortcuts', button(page, t('command.shortcuts')));
}

/** Gives the tour a recording to show. */
export async function prepareTour(page, seconds) {
  await expect(page.locator('.state[data-state=live]')).toHaveCount(4);
  await request(page, 'startRecording');
  await page.waitForTimeout(1000 * seconds);
  await request(page, 'stopRecording');
}
