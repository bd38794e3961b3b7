import { expect, test } from 'vitest';
import { levelWord } from './channels';
import { definitionOf } from './firmware/registry';
import { createTranslator } from './locales/translator';

const wordsOf = (channel, language = 'en') =>
  [0, 1].map((level) => createTranslator(language).say(levelWord(channel, level)));

test('a level reads OFF or ON, the other way round on an active-low output', () => {
  expect(wordsOf({})).toEqual(['OFF', 'ON']);
  expect(wordsOf({}, 'de')).toEqual(['AUS', 'EIN']);
  expect(wordsOf({ output: { activeLow: true } })).toEqual(['ON', 'OFF']);
});

test('own words take their place one by one, and a blank one does not', () => {
  expect(wordsOf({ words: { on: 'Closed', off: 'Open' } }, 'de')).toEqual(['Open', 'Closed']);
  expect(wordsOf({ words: { on: 'Heating', off: ' ' }, output: { activeLow: true } })).toEqual([
    'Heating',
    'OFF',
  ]);
});

test.each([
  ['GPIO18', 'B0', { mode: 'input' }],
  ['GPIO18', 'B0', { mode: 'output' }],
  ['PWMIO18', 'B0', { mode: 'input' }],
  ['PWMIO18', 'B0', { mode: 'output' }],
  ['TEMP12', 'B0', { role: 'input' }],
  ['TEMP12', 'B0', { role: 'output' }],
  ['INCR3', 'B0', {}],
  ['INCR3', 'D2', { mode: 'output' }],
])('%s describes %s %j with its words', (firmware, id, setup) => {
  const { profileSchema, channelsOf } = definitionOf(firmware);
  const words = { on: 'Closed', off: 'Open' };
  const profile = profileSchema.parse({ version: 1, firmware, channels: { [id]: { ...setup, words } } });
  expect(wordsOf(channelsOf(profile).find((channel) => channel.id === id))).toEqual(['Open', 'Closed']);
});
