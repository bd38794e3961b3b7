import { expect, test } from 'vitest';
import { say } from '../../../test/support/rig';
import { definitionOf } from '../firmware/registry';
import { createTranslator } from '../locales/translator';
import { changesInWords, describeChanges } from './change-words';

const profileOf = (firmware, channels) =>
  definitionOf(firmware).profileSchema.parse({ version: 1, firmware, channels });

test('a rule, a sensor and a formula are each one row of words', () => {
  const schedule = [
    { days: ['mon', 'tue', 'wed'], from: '06:00', to: '24:00' },
    { days: ['sun', 'fri'], from: '22:00', to: '02:00' },
  ];
  const plain = profileOf('GPIO18', { B1: { mode: 'output' } });
  const rich = profileOf('GPIO18', {
    B1: { mode: 'output', thermostat: { sensor: 'F1', onAt: 8, offAt: 4 }, schedule, maxOnSeconds: 5400 },
    ADC0: {
      sensor: {
        type: 'table',
        points: [
          [0, 0],
          [5, 100],
        ],
      },
    },
    F1: { formula: 'ADC0 * 2', unit: '°C' },
  });
  const rows = Object.fromEntries(
    changesInWords(plain, rich).map(({ setting, after }) => [say(setting), say(after)]),
  );
  expect(rows).toEqual({
    'B1 · Thermostat': 'Cools by F1: on at 8 °C, off at 4 °C',
    'B1 · Times': 'Mon–Wed from 06:00 to 24:00 and Fri, Sun from 22:00 to 02:00 the next day',
    'B1 · Longest time on': '1 h 30 min',
    'ADC0 · Sensor': expect.stringMatching(/^[^{[]*100[^{[]*$/),
    'F1 · Formula': 'ADC0 * 2',
    'F1 · Unit': '°C',
  });
  expect(changesInWords(rich, plain).map(({ after }) => after)).toEqual(Array(6).fill(undefined));
});

test('no id or key of the profile shows, and a stored sentence reads in either language', () => {
  const sensor = { role: 'ds18b20', name: 'Room', low: 5 };
  const before = profileOf('TEMP12', { C0: { ...sensor, factor: 1.0000001 } });
  const after = profileOf('TEMP12', { C0: sensor, B0: { role: 'alarm', follows: ['C0.low'] } });
  const stored = JSON.parse(JSON.stringify(describeChanges(before, after)));
  expect(say(stored)).toContain('C0 Room is LOW');
  expect(say(stored)).not.toMatch(/C0\.low|follows/);
  expect(createTranslator('de').say(stored)).toContain('C0 Room · Faktor von 1,0000001 auf 1');
  expect(describeChanges(after, after)).toBeUndefined();
});

test('levels, triggers and references have the words of the window', () => {
  const rowsOf = (firmware, before, after) =>
    changesInWords(profileOf(firmware, before), profileOf(firmware, after)).map(
      (change) => `${say(change.setting)}: ${say(change.after)}`,
    );
  const B0 = { mode: 'output', activeLow: true };
  const D2 = { words: { on: 'Open' }, alarmWhen: 'high' };
  expect(rowsOf('GPIO18', { B0 }, { B0: { ...B0, level: 0, follows: ['D2.high'] }, D2 })).toEqual([
    'B0 · On connecting: ON',
    'B0 · On while: D2 is Open',
    'D2 · Word for ON: Open',
    'D2 · Alarm when: Open',
  ]);
  const pulse = { mode: 'pulse-1s', value: 1 };
  expect(rowsOf('PWMIO18', { B0: pulse }, { B0: { ...pulse, source: 'B1' } })[0]).toContain('B0 · Trigger');
  expect(rowsOf('TEMP12', {}, { C0: { reference: { source: 'internal' } } })).toEqual([
    'C0 · ADC reference: Internal 1.1 V',
  ]);
});

test('an axis and a trigger are called as on their panels', () => {
  const settingsOf = (firmware, before, after) =>
    changesInWords(
      ...[before, after].map((fields) =>
        definitionOf(firmware).profileSchema.parse({ version: 1, firmware, ...fields }),
      ),
    ).map(({ setting }) => say(setting));
  expect(settingsOf('INCR3', {}, { counters: { 1: { reversed: true } } })).toEqual([
    'Axis 1 · Reverse the direction',
  ]);
  const pulse = (source) => ({ channels: { B4: { mode: 'pulse-1s', source } } });
  expect(settingsOf('PWMIO18', pulse('software'), pulse('B5'))).toEqual(['B4 · Trigger']);
});
