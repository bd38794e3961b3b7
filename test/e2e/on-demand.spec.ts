import { openInChromium } from '../support/chromium';
import { waitFor } from '../support/system';
import { button, dialog, expect, test } from '../support/ui';

/** The demo in a browser, where `serve` decides what becomes of the request for the code of the ADC's dialog. */
async function openDemo(bench, serve) {
  const server = bench.startUpio(['serve', '--demo', '--port', '0']);
  await waitFor(() => server.stdout.includes('\n'));
  const { page } = await openInChromium(bench, server.stdout.trim());
  await page.route('**/AdcEditor-*.js', serve);
  await page.reload();
  return { page, opener: button(page, 'Set up ADC0') };
}

test('a dialog whose code is late opens once, and gives the focus back', async ({ bench }) => {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  const { page, opener } = await openDemo(bench, (route) => released.then(() => route.continue()));
  await opener.press('Enter');
  await expect(opener).not.toBeFocused();
  await page.keyboard.press('Escape');
  await expect(opener).toBeFocused();

  await page.keyboard.press('Enter');
  await page.keyboard.press('Enter');
  release();
  await expect(dialog(page).getByRole('textbox').first()).toBeFocused();
  await expect(page.getByRole('dialog')).toHaveCount(1);
  await page.keyboard.press('Escape');
  await expect(opener).toBeFocused();
});

test('a dialog whose code is missing says so, and leaves the window usable', async ({ bench }) => {
  const { page, opener } = await openDemo(bench, (route) => route.abort());
  await opener.press('Enter');
  await expect(page.getByText('This part of the app could not be loaded.')).toBeVisible();
  await expect(opener).toBeFocused();
  await page.keyboard.press('Control+,');
  await expect(dialog(page)).toContainText('Preferences');
});
