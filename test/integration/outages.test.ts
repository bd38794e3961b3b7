import { readdirSync } from 'node:fs';
import { DatabaseSync } from '@photostructure/sqlite';
import { expect } from 'vitest';
import { startBroker } from '../support/broker';
import { rememberBoards, serve } from '../support/serving';
import { test } from '../support/vitest-bench';

const PROFILE = {
  version: 1,
  firmware: 'GPIO18',
  rate: 20,
  onReconnect: 'restore',
  channels: { B3: { mode: 'output', follows: ['D2.high'] }, D2: { alarmWhen: 'high' } },
};

test('recording, control and MQTT go on when the server and the broker are killed in turn', async ({
  bench,
}) => {
  const [broker, { address, chip }] = await Promise.all([startBroker(bench), bench.tcpBoard('GPIO18')]);
  rememberBoards(bench, [{ id: 'cellar', address, profile: PROFILE }]);
  const start = () => serve(bench, ['serve', '--port', '0', '--record', '--mqtt', broker.url]);
  const folder = bench.path('data/recordings/continuous');
  const files = () => readdirSync(folder).filter((name) => name.endsWith('.sqlite'));
  const lastRecorded = () => {
    const database = new DatabaseSync(`${folder}/${files().at(-1)}`, { readOnly: true });
    try {
      return database.prepare('SELECT B3 FROM samples_1 ORDER BY time DESC').get().B3;
    } finally {
      database.close();
    }
  };
  const leak = async (level) => {
    chip.terminals.volts = { D2: 5 * level };
    await expect.poll(() => chip.driven('B3')).toBe(level);
    await expect.poll(lastRecorded).toBe(level);
  };
  const published = async (level) => {
    const seen = broker.subscribe();
    await expect.poll(() => seen.json('upio/cellar/state').B3).toBe(level);
  };

  const first = await start();
  await leak(1);
  await published(1);
  first.child.kill('SIGKILL');
  await first.exit;

  await start();
  await leak(0);
  await published(0);
  expect(files()).toHaveLength(2);

  await broker.kill();
  await leak(1);
  await broker.start();
  await published(1);
});
