import { openInChromium } from '../support/chromium';
import { serve } from '../support/serving';
import { apply, button, connect, dialog, enter, expect, field, test } from '../support/ui';

const loadedImages = (page) =>
  page.locator('main img').evaluateAll((images) => images.filter((image) => image.naturalWidth > 0).length);

test('Help opens the manual in a window that reaches nothing else, and messages fit their cause', async ({
  studio: { app, page },
}) => {
  const [manual] = await Promise.all([app.waitForEvent('window'), button(page, 'Help').click()]);
  await expect(manual.locator('h1')).toHaveText('µPIO Studio');
  await expect.poll(() => loadedImages(manual)).toBeGreaterThan(0);
  expect(await manual.evaluate(() => [typeof window.upio, typeof require])).toEqual([
    'undefined',
    'undefined',
  ]);
  await manual.getByRole('link', { name: 'how to add a firmware' }).click();
  await expect(manual.locator('#adding-a-firmware')).toBeInViewport();

  await app.evaluate(({ Menu }) => Menu.getApplicationMenu().getMenuItemById('manual').click());
  await page.evaluate(() => void window.open('index.html'));
  await manual.evaluate(() => (location.href = '../index.html'));

  await button(page, 'Record').click();
  await expect(page.getByText('Connect a board before you record')).toBeVisible();
  await connect(page, 'sim://PWMIO18');
  await expect(page.getByText('Connect a board before you record')).toBeHidden();

  await enter(page, 'B0 Name', '5 €');
  const nameCell = page.locator('td', { has: field(page, 'B0 Name') });
  await expect(nameCell.getByLabel(/cannot store: €/)).toBeVisible();
  await enter(page, 'B0 Name', '5 Euro');
  await apply(page);
  await button(page, 'Save to EEPROM…').click();
  await expect(dialog(page)).toContainText('All your changes are in RAM already');

  const urls = await app.evaluate(({ BrowserWindow }) =>
    BrowserWindow.getAllWindows().map(({ webContents }) => webContents.getURL().split('/renderer/')[1]),
  );
  expect(urls.sort()).toEqual(['index.html', 'manual/architecture.html#adding-a-firmware']);
});

test('on a German phone, Help leads to the quick start', async ({ bench }) => {
  const server = await serve(bench);
  const { page, problems } = await openInChromium(bench, server.url, {
    locale: 'de-DE',
    colorScheme: 'dark',
  });
  const [manual] = await Promise.all([page.context().waitForEvent('page'), button(page, 'Hilfe').click()]);
  await manual.setViewportSize({ width: 360, height: 740 });
  const width = () => manual.evaluate(() => document.documentElement.scrollWidth);
  await expect(manual.locator('h1')).toHaveText('Schnellstart');
  await expect(manual.locator('body')).toHaveCSS('background-color', 'rgb(28, 32, 39)');
  expect(await width()).toBe(360);
  await manual.getByRole('link', { name: 'Alle Seiten' }).click();
  await expect.poll(() => loadedImages(manual)).toBeGreaterThan(0);
  await manual.getByRole('link', { name: 'Command line' }).click();
  await expect(manual.locator('h1')).toHaveText('Command line');
  expect(await width()).toBe(360);
  expect(problems).toEqual([]);
});
