import { readdirSync, mkdirSync } from 'node:fs';
import AxeBuilder from '@axe-core/playwright';
import { prepareTour, tour } from '../screenshots/tour';
import { ELECTRON, SANDBOX_FLAGS, launch } from '../support/electron';
import { ROOT } from '../support/system';
import { button, dialog, expect, field, group, test } from '../support/ui';

for (const look of [
  { language: 'en', theme: 'light' },
  { language: 'de', theme: 'dark' },
]) {
  test(`axe finds no serious violation on any screen (${look.language}, ${look.theme})`, async ({
    bench,
  }) => {
    test.setTimeout(400_000);
    const { page, problems } = await launch(bench, { args: ['--demo'] });
    await prepareTour(page, 1);
    const found = [];
    await tour(page, look, async (screen) => {
      // A dialog that is still fading in would fail on contrast.
      await page.waitForTimeout(300);
      const { violations } = await new AxeBuilder({ page })
        .setLegacyMode()
        .options({ preload: false })
        .analyze();
      const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
      found.push(
        ...serious.map(
          ({ id, nodes }) => `${screen}: ${id} at ${nodes[0].html.slice(0, 150)} ${nodes[0].failureSummary}`,
        ),
      );
    });
    expect([found, problems]).toEqual([[], []]);
  });
}

test('the language follows the system and can be switched, with menus, numbers and errors', async ({
  bench,
}) => {
  const { app, page } = await launch(bench, {
    args: ['--demo', '--lang=de'],
    env: { LANGUAGE: 'de', LC_ALL: 'de_DE.UTF-8' },
  });
  const menus = () => app.evaluate(({ Menu }) => Menu.getApplicationMenu().items.map(({ label }) => label));
  await expect(group(page, 'ADC0')).toContainText(/\d,\d{3} V/);
  expect(await menus()).toContain('&Datei');
  await page.keyboard.press('Control+k');
  await field(page, 'Adresse').fill('ttyNone');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('alert')).toContainText('ttyNone existiert nicht');
  await app.evaluate(({ Menu }) => Menu.getApplicationMenu().getMenuItemById('preferences').click());
  await field(dialog(page), 'Sprache').selectOption('en');
  await expect(button(page, 'Add board')).toBeVisible();
  await expect(field(dialog(page), 'Language')).toHaveValue('en');
  await expect.poll(menus).toContain('&File');
});

test('a board is connected, set up and recorded by keyboard alone', async ({ studio: { page } }) => {
  const tabTo = async (target) => {
    for (
      let presses = 0;
      !(await target.evaluate((element) => element === document.activeElement));
      presses++
    ) {
      expect(presses).toBeLessThan(120);
      await page.keyboard.press('Tab');
    }
  };
  const activate = (target) => tabTo(target).then(() => page.keyboard.press('Enter'));
  await activate(page.getByRole('button', { name: /^TEMP12/ }));
  await activate(button(page, 'Set up B1'));
  await tabTo(field(dialog(page), 'LOW limit'));
  await page.keyboard.type('50');
  await activate(button(dialog(page), 'Apply'));
  await expect(group(page, 'B1')).toContainText('▼ LOW');
  await expect(button(page, 'Set up B1')).toBeFocused();
  await page.keyboard.press('F9');
  await expect(page.locator('.sidebar')).toContainText(/[1-9] samples/);
  await page.keyboard.press('F9');
  await page.keyboard.press('Control+j');
  await page.locator('.recordings .choice').waitFor();
  await activate(page.locator('.recordings .choice'));
  await expect(page.locator('.legend')).toContainText('B0 Boiler');
});

test('one instance runs, the window is remembered, and damaged settings are set aside', async ({ bench }) => {
  mkdirSync(bench.path('data'));
  bench.write('data/settings.json', '{"version": 1, "boards": [');
  const first = await launch(bench, { size: [1100, 700] });
  await expect(first.page.getByText('The settings file was damaged')).toBeVisible();
  expect(readdirSync(bench.path('data')).filter((name) => name.startsWith('settings.damaged'))).toHaveLength(
    1,
  );
  expect((await bench.run(ELECTRON.binary, [ROOT, ...SANDBOX_FLAGS])).code).toBe(0);
  const size = ({ app }) => app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].getSize());
  const before = await size(first);
  await first.quit();
  expect(await size(await launch(bench, { size: null }))).toEqual(before);
});
