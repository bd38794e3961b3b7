import { copyFileSync, cpSync, mkdirSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import iconv from 'iconv-lite';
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

test.each(['{"version": 1, "boa', '', '{"version": 1, "boards": [{}]}'])(
  '%s is set aside and reported',
  async (text) => {
    const bench = workbench();
    bench.write('settings.json', text);
    const settings = new SettingsFile(bench.folder);
    await settings.close();
    const { problem, value } = settings;
    expect([problem.key, value.boards]).toEqual(['settings.damaged', []]);
    expect(readFileSync(problem.params.file, 'utf8')).toBe(text);
  },
);

const SAMPLE = readFileSync('test/samples/settings-v1.json', 'utf8').replace('Test bench', 'Kühlraum');

test.each([
  ['Windows-1252', iconv.encode(SAMPLE, 'windows-1252')],
  ['UTF-16', iconv.encode(SAMPLE, 'utf-16le', { addBOM: true })],
  ['a BOM and a comment', `\ufeff// cellar\r\n${SAMPLE}`],
  ['a trailing comma', SAMPLE.replace('"connected"', '"connected",')],
  ['letter case and a quoted number', SAMPLE.replace('"boards"', '"Boards"').replace('95', '"95,0"')],
])('%s changes nothing', async (_, content) => {
  const bench = workbench();
  writeFileSync(bench.path('settings.json'), content);
  const settings = new SettingsFile(bench.folder);
  await settings.close();
  expect(settings.problem).toBeUndefined();
  expect(settings.value).toMatchObject(JSON.parse(SAMPLE));
});

test.each(['this', 'an earlier'])(
  'a copied folder of %s release records at its new place',
  async (release) => {
    const bench = workbench();
    const pathsIn = (folder) => ({
      ongoingRecording: { firstFile: bench.path(`${folder}/recordings/night.sqlite`) },
      unfinishedRecording: bench.path(`${folder}/recordings/night_2.sqlite`),
      recentProfiles: [bench.path(`${folder}/profiles/a.json`), bench.path('old-stick/profiles/a.json')],
    });
    mkdirSync(bench.path('old/recordings'), { recursive: true });
    bench.write('old/recordings/night_2.sqlite', '');
    bench.write('old/settings.json', { version: 1, ...pathsIn('old') });
    if (release === 'this') {
      const old = new SettingsFile(bench.path('old'));
      old.update({});
      await old.close();
    }
    cpSync(bench.path('old'), bench.path('new'), { recursive: true });
    const settings = new SettingsFile(bench.path('new'));
    await settings.close();
    expect(settings.value).toMatchObject(pathsIn('new'));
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
