import { readFileSync, readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { profileOf, say } from '../../../test/support/rig';
import { parseProfile } from '../profile/parse';
import { definitionOf } from './registry';

const warningsOf = (profile) =>
  definitionOf(profile.firmware)
    .review(profile)
    .filter(({ message }) => message.key.startsWith('key.'));
const placesOf = (firmware, channels) =>
  warningsOf(profileOf(firmware, { channels })).map(({ path }) => path.slice(1).join('.'));

test('a least time on the sensor and a delay on the output are named, with where they belong', () => {
  const channels = {
    C0: { role: 'ds18b20', low: 18, minOffSeconds: 300 },
    B5: { role: 'alarm', follows: ['C0.low'], delaySeconds: 5 },
  };
  const warnings = warningsOf(profileOf('TEMP12', { channels }));
  expect(warnings.map(({ message }) => say(message))).toEqual([
    '"Delay" has no effect on B5. It belongs to the channel that has the limit.',
    '"Least time off" has no effect on C0. It belongs to an output with a rule.',
  ]);
  expect(warnings.map(({ inFile }) => say(inFile))).toEqual([
    '"delaySeconds" has no effect on B5. It belongs to the channel that has the limit.',
    '"minOffSeconds" has no effect on C0. It belongs to an output with a rule.',
  ]);
});

test.each([
  ['GPIO18', { D2: { activeLow: true, minOnSeconds: 1 } }, ['D2.minOnSeconds', 'D2.activeLow']],
  [
    'GPIO18',
    { D2: { mode: 'output', alarmWhen: 'low', whenMissing: 'on' } },
    ['D2.whenMissing', 'D2.alarmWhen'],
  ],
  ['GPIO18', { ADC0: { hysteresis: 1, delaySeconds: 2 } }, ['ADC0.delaySeconds', 'ADC0.hysteresis']],
  [
    'INCR3',
    { B0: { delaySeconds: 2 }, D4: { mode: 'output', minOffSeconds: 2 } },
    ['B0.delaySeconds', 'D4.minOffSeconds'],
  ],
  [
    'PWMIO18',
    { B0: { mode: 'input', high: 1 }, B2: { mode: 'pwm', alarmWhen: 'low' } },
    ['B0.high', 'B2.alarmWhen'],
  ],
  [
    'PWMIO18',
    { B0: { mode: 'input', words: { on: 'Up' } }, B2: { mode: 'pwm', words: { on: 'Up' } } },
    ['B2.words'],
  ],
  ['TEMP12', { B3: { role: 'input', factor: 2, low: 0 } }, ['B3.low', 'B3.factor']],
  ['TEMP12', { B3: { alarmWhen: 'low', delaySeconds: 2 }, B4: { activeLow: true } }, []],
])('%s %j has no effect at %j', (firmware, channels, places) => {
  expect(placesOf(firmware, channels)).toEqual(places);
});

test('the examples have no such key', () => {
  const files = readdirSync('examples').filter((name) => name.endsWith('.json'));
  expect(files.length).toBeGreaterThan(3);
  for (const name of files)
    expect(warningsOf(parseProfile(readFileSync(`examples/${name}`, 'utf8'), name))).toEqual([]);
});
