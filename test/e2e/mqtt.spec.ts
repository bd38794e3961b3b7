import { startBroker } from '../support/broker';
import { launch } from '../support/electron';
import { rememberBoards } from '../support/serving';
import { button, dialog, enter, expect, field, group, test } from '../support/ui';

test('a broker is set up in Preferences, and a ticked output takes commands', async ({ bench }) => {
  const broker = await startBroker(bench, { login: ['pi', 'secret'], tls: true });
  const profile = {
    version: 1,
    firmware: 'GPIO18',
    rate: 5,
    onReconnect: 'restore',
    channels: { B0: { mode: 'output', name: 'Pump' } },
  };
  rememberBoards(bench, [{ id: 'cellar', address: 'sim://GPIO18', profile }]);
  const seen = broker.subscribe();
  const { page, problems } = await launch(bench);
  await button(page, 'Preferences…').click();
  await dialog(page).getByRole('tab', { name: 'MQTT' }).click();
  await enter(dialog(page), 'Broker', 'mqtt://pi:secret@127.0.0.1');
  await expect(dialog(page)).toContainText('must not hold a password');
  await enter(dialog(page), 'Broker', broker.url);
  await expect(dialog(page)).toContainText('is not trusted');
  await dialog(page).locator('input[type=file]').setInputFiles(broker.ca);
  await expect(dialog(page)).toContainText('refused the user or the password');
  await enter(dialog(page), 'Password', 'secret');
  await expect(dialog(page)).toContainText('MQTT: connected');
  await expect(field(dialog(page), 'Password')).toHaveValue('');
  for (const name of ['Forget the password', 'Remove the CA certificate']) {
    await button(dialog(page), name).click();
    await expect(dialog(page)).toContainText('is deleted');
    await button(dialog(page), 'Cancel').click();
  }
  await enter(dialog(page), 'Broker', broker.url.replace('mqtts:', 'mqtt:'));
  await expect(dialog(page)).toContainText('belongs to the present broker');
  await button(dialog(page), 'Cancel').click();
  await expect(field(dialog(page), 'Broker')).toHaveValue(broker.url);
  await page.keyboard.press('Escape');

  await button(page, 'Board settings').click();
  await group(dialog(page), 'May be set over MQTT').getByLabel('B0 Pump').click();
  await button(dialog(page), 'Apply').click();
  await expect.poll(() => seen.held()).toHaveProperty(['homeassistant/switch/upio_cellar/B0/config']);
  await broker.publish('upio/cellar/B0/set', 'ON');
  await expect.poll(() => seen.json('upio/cellar/state').B0).toBe(1);
  expect(problems).toEqual([]);
});
