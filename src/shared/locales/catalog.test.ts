import { expect, test } from 'vitest';
import { message } from '../message';
import { CATALOG } from './catalog';
import { LANGUAGES, languageFor } from './languages';
import { createTranslator } from './translator';

const placeholders = (text) => [...new Set(text.match(/{{\w+}}/g))].sort();

test('every text has every translation, with the same placeholders', () => {
  const faulty = Object.entries(CATALOG).filter(
    ([, texts]) =>
      texts.length !== LANGUAGES.length ||
      texts.some((text) => !text?.trim() || `${placeholders(text)}` !== `${placeholders(texts[0])}`),
  );
  expect(faulty).toEqual([]);
});

test('no sentence is left in English', () => {
  const words = (text) => text.replace(/{{\w+}}/g, '').match(/\b[a-z]{3,}\b/g) ?? [];
  expect(
    Object.entries(CATALOG).filter(
      ([, [english, german]]) => english === german && words(english).length > 0,
    ),
  ).toEqual([]);
});

test("numbers follow the language, causes are translated, and users' text stays text", () => {
  const { t } = createTranslator('de');
  expect(t('board.lost', { cause: message('number.range', { low: 0.5, high: 9000 }) })).toBe(
    'Verbindung verloren. Die Zahl muss zwischen 0,5 und 9.000 liegen.',
  );
  expect(t('alarm.raised', { channel: '{{side}} $t(plain) <b>', side: 'HOCH' })).toBe(
    '{{side}} $t(plain) <b> ist HOCH.',
  );
});

test('the language follows the system unless one is chosen', () => {
  expect(
    ['de', 'de-AT', 'de_CH.UTF-8', 'en-US', 'fr'].map((locale) => languageFor('system', locale)),
  ).toEqual(['de', 'de', 'de', 'en', 'en']);
  expect(languageFor('en', 'de')).toBe('en');
});

test('a tiny number keeps its digits in a message', () => {
  expect(createTranslator('en').t('number.range', { low: 0, high: 5e-9 })).toContain('0 to 0.000000005');
});
