import { once } from 'node:events';
import { createServer } from 'node:http';
import jsQR from 'jsqr';
import { makeCertificate } from '../support/certificate';
import { openInChromium } from '../support/chromium';
import { button, connect, dialog, enter, expect, field, group, request, test } from '../support/ui';

/** Reads the code from the pixels on the screen, as a camera would. */
async function scan({ app, page }, name) {
  const png = await page.getByRole('img', { name }).screenshot();
  const { pixels, width, height } = await app.evaluate(({ nativeImage }, base64) => {
    const image = nativeImage.createFromDataURL(`data:image/png;base64,${base64}`);
    return { pixels: image.toBitmap().toString('base64'), ...image.getSize() };
  }, png.toString('base64'));
  return jsQR(new Uint8ClampedArray(Buffer.from(pixels, 'base64')), width, height)?.data;
}

test('the desktop app serves a phone over plain http and over TLS', async ({ bench, studio }) => {
  const { page } = studio;
  await connect(page, 'sim://GPIO18');
  await button(page, 'Preferences…').click();
  await page.getByRole('tab', { name: 'Phone and browser' }).click();
  await enter(page, 'Listen on', '127.0.0.2');
  await enter(page, 'Port', '0');
  await enter(page, 'Further names', 'cellar.test');
  await field(page, 'Let phones and browsers open this app').click();
  await expect(dialog(page)).toContainText('without TLS');

  for (const label of ['View-only link', 'Link with full control'])
    expect(await scan(studio, `QR code: ${label}`)).toBe(`${await field(page, label).inputValue()}#overview`);
  await page.screenshot({ path: test.info().outputPath('links.png') });

  // Under a name, a loopback address is no secure context.
  const viewOnlyLink = await field(page, 'View-only link').inputValue();
  const { page: phone, problems } = await openInChromium(bench, viewOnlyLink, {
    args: ['--host-resolver-rules=MAP cellar.test 127.0.0.2', '--no-proxy-server'],
    viewport: { width: 390, height: 844 },
    ignoreHTTPSErrors: true,
  });
  await expect(phone.getByRole('heading', { name: 'Overview' })).toBeVisible();
  await button(phone, 'Test bench').click();
  await expect(group(phone, 'ADC0')).toContainText(/\d V/);
  expect(await phone.evaluate(() => window.isSecureContext)).toBe(false);
  await expect(field(phone, 'B0 Mode')).toBeDisabled();
  await expect(phone.getByRole('button', { name: /Disconnect|Add board|Preferences|Apply/ })).toHaveCount(0);

  await phone.goto(await field(page, 'Link with full control').inputValue());
  await button(phone, 'Show sidebar').click();
  await button(phone, 'Preferences…').click();
  await phone.getByRole('tab', { name: 'Phone and browser' }).click();
  await button(phone, 'Copy: View-only link').click();
  await expect(phone.getByText('The link is on the clipboard.')).toBeVisible();
  const { cert, key } = await makeCertificate(bench);
  await enter(phone, 'TLS certificate (path)', cert);
  await enter(phone, 'TLS key (path)', key);
  await expect(dialog(phone)).toContainText('may stop working');
  await button(dialog(phone), 'Apply').click();
  const link = dialog(phone).getByRole('link', { name: 'Open the new link' });
  await expect(link).toHaveAttribute('href', /^https:\/\/cellar\.test:/);
  await phone.screenshot({ path: test.info().outputPath('links-phone.png') });
  await phone.goto(await link.getAttribute('href'));
  await expect(group(phone, 'ADC0 Signal')).toContainText(/\d V/);
  expect(problems).toEqual([]);

  await field(page, 'Let phones and browsers open this app').click();
  await expect(phone.getByText(/is lost, so these values are old/)).toBeVisible();
});

test('a wrong webhook URL, a failed test and a taken port say why', async ({ bench, studio: { page } }) => {
  const receiver = createServer((_, response) => response.writeHead(404).end());
  bench.onDispose(() => receiver.close());
  await once(receiver.listen(0, '127.0.0.1'), 'listening');
  await request(page, 'setPreferences', { language: 'de', theme: 'dark' });
  await button(page, 'Einstellungen…').click();
  await page.getByRole('tab', { name: 'Alarmmeldungen' }).click();
  await enter(page, 'Webhook-URL', 'keller');
  await expect(dialog(page)).toContainText('vollständige URL');
  await expect(field(page, 'Webhook-URL')).toHaveValue('keller');
  await field(page, 'Webhook-URL').fill(`http://127.0.0.1:${receiver.address().port}/keller`);
  await button(page, 'Test senden').click();
  await expect(dialog(page)).toContainText('abgelehnt (404 Not Found)');
  await enter(page, 'Bis zur Quittierung erinnern, alle', '30');
  await enter(page, 'URL für Lebenszeichen', 'puls');
  await expect(dialog(page)).toContainText('Das Lebenszeichen braucht eine vollständige URL');
  await enter(page, 'URL für Lebenszeichen', `http://127.0.0.1:${receiver.address().port}/puls`);
  await expect(dialog(page)).toContainText('Das Lebenszeichen kommt nicht an');
  await expect(field(page, 'Bis zur Quittierung erinnern, alle')).toHaveValue('30');

  // Only main can know that a port is taken, and the dialog waits to hear it.
  await page.getByRole('tab', { name: 'Handy und Browser' }).click();
  await enter(page, 'Port', '0');
  await field(page, 'Handys und Browser dürfen diese App öffnen').click();
  await expect(dialog(page).getByRole('img', { name: /^QR/ })).toHaveCount(2);
  await field(page, 'Port').fill(`${receiver.address().port}`);
  await page.keyboard.press('Escape');
  await expect(dialog(page).getByRole('alert')).toContainText(`${receiver.address().port}`);
  await page.screenshot({ path: test.info().outputPath('port-taken.png') });
  await page.keyboard.press('Escape');
  await expect(field(page, 'Port')).toHaveValue('0');
});
