import { copyFileSync, readFileSync, readdirSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { Workbench } from '../../../test/support/system';
import { Log } from '../log';
import { SettingsFile } from './settings';

function workbench() {
  const bench = new Workbench();
  onTestFinished(() => bench.dispose());
  return bench;
}

test('the sample of format version 1 opens whole, and is written back the same', async () => {
  const bench = workbench();
  const sample = JSON.parse(readFileSync('test/samples/settings-v1.json', 'utf8'));
  copyFileSync('test/samples/settings-v1.json', bench.path('settings.json'));
  const settings = new SettingsFile(bench.folder);
  settings.update({});
  await settings.save();
  expect(new SettingsFile(bench.folder).value).toMatchObject(sample);
});

test.each(['{"version": 1, "boa', '{"version": 2}', '{"version": 1, "boards": [{}]}'])(
  '%s is set aside and reported',
  (text) => {
    const bench = workbench();
    bench.write('settings.json', text);
    const { problem, value } = new SettingsFile(bench.folder);
    expect([problem.key, value.boards]).toEqual(['settings.damaged', []]);
    expect(readFileSync(problem.params.file, 'utf8')).toBe(text);
  },
);

test('the log rotates and keeps three old files', async () => {
  const { folder } = workbench();
  const log = new Log(folder, 100);
  for (let line = 0; line < 41; line++) {
    log.write(`line ${line}`);
    await log.flush();
  }
  expect(readdirSync(folder)).toEqual(['upio.log', 'upio.log.1', 'upio.log.2', 'upio.log.3']);
  expect(readFileSync(log.file, 'utf8')).toContain('line 40');
});
