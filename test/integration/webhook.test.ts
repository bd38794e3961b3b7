import { once } from 'node:events';
import { readFileSync, readdirSync } from 'node:fs';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { expect } from 'vitest';
import { client, rememberBoards, serve } from '../support/serving';
import { waitFor } from '../support/system';
import { test } from '../support/vitest-bench';

test('alarms reach a receiver that was down over a restart, and its URL stays secret', async ({ bench }) => {
  const [taken, refused] = [[], []];
  let status = 503;
  const receiver = createServer(async (request, response) => {
    const body = await text(request);
    (status === 200 ? taken : refused).push({ headers: request.headers, body });
    response.writeHead(status).end();
  });
  bench.onDispose(() => receiver.close());
  await once(receiver.listen(0, '127.0.0.1'), 'listening');
  const url = `http://me:hush@127.0.0.1:${receiver.address().port}/hush-topic`;
  const args = ['serve', '--port', '0', '--webhook', url];
  const temp = await bench.tcpBoard('TEMP12');
  temp.chip.channels[0].celsius = 99;
  const channels = { B0: { role: 'ds18b20', high: 90 } };
  rememberBoards(bench, [
    {
      address: temp.address,
      profile: { version: 1, firmware: 'TEMP12', name: 'Keller', rate: 10, channels },
    },
  ]);

  const first = await serve(bench, args);
  const page = await client(first.url);
  await waitFor(() => refused.length >= 2);
  expect(await page.ask('testService', { service: 'webhook' })).toBe('webhook.refused');
  expect(await page.ask('setService', { service: 'webhook', changes: { url: 'hush' } })).toBe(
    'webhook.badUrl',
  );
  expect(await page.ask('describeDiagnostics')).toContain('503 Service Unavailable');
  first.child.kill();
  expect(await first.exit).toBe(0);
  const logs = readdirSync(bench.path('data/logs')).map((name) =>
    readFileSync(bench.path('data/logs', name)),
  );
  expect(`${JSON.stringify(page.frames)} ${first.stderr} ${logs}`).not.toContain('hush');

  status = 200;
  const { ask } = await client((await serve(bench, args)).url);
  await waitFor(() => taken.length === 1);
  expect(taken[0].headers.authorization).toBe(`Basic ${btoa('me:hush')}`);
  expect(JSON.parse(taken[0].body)).toMatchObject({
    event: 'start',
    message: expect.stringMatching(/^Keller: B0.* is HIGH\. Reading 99 °C, limit 90 °C\./),
    ...{ board: 'Keller', channel: 'B0', value: 99, limit: 90 },
  });

  await ask('setPreferences', { language: 'de' });
  await ask('setService', { service: 'webhook', changes: { format: 'text' } });
  temp.chip.channels[0].celsius = 80;
  await waitFor(() => taken.length === 2);
  expect(taken[1].body).toMatch(/^Keller: B0.* ist nicht mehr HOCH\. Spitze 99 °C, Grenzwert 90 °C\.$/);
  expect(await ask('testService', { service: 'webhook' })).toMatchObject({ key: 'webhook.tested' });
});
