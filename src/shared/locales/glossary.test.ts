import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { FIRMWARE_NAMES, definitionOf } from '../firmware/registry';
import { CATALOG } from './catalog';

/** Texts about a profile's file, a command or a request, whose readers need the keys. */
const FOR_FILES_AND_SCRIPTS = /^(profile|cli|help|commander|http)\.|^(sensor\.ntcKeys|mqtt\.notListed)$/;

const GLOSSARY = readFileSync('docs/glossary.md', 'utf8')
  .split('\n')
  .filter((line) => line.startsWith('|'))
  .slice(2)
  .map((line) =>
    line
      .split('|')
      .slice(1, -1)
      .map((cell) => cell.trim()),
  );

const listOf = (cell) => cell.split(', ').filter(Boolean);
const wordPattern = (word) => new RegExp(`(?<![\\p{L}.-])${word.replaceAll('…', '\\p{L}*')}(?!\\p{L})`, 'iu');
const BANNED = [3, 4].map((column) => GLOSSARY.flatMap((row) => listOf(row[column])).map(wordPattern));

const keysIn = (node) =>
  typeof node === 'object' && node
    ? [...Object.keys(node.properties ?? {}), ...Object.values(node).flatMap(keysIn)]
    : [];
const PROFILE_KEYS = new Set(
  FIRMWARE_NAMES.flatMap((name) => keysIn(z.toJSONSchema(definitionOf(name).profileSchema, { io: 'input' }))),
);

/** A key such as onReconnect shows by its spelling. One that is also a word counts only in quotes. */
function leaksOf(text) {
  const keys = [...text.matchAll(/\b([a-z]+[A-Z]\w*)|["„“]([a-z]\w*)["“”]/g)].map(
    ([, bare, quoted]) => bare ?? quoted,
  );
  return [...keys.filter((key) => PROFILE_KEYS.has(key)), ...(text.match(/\w+\.(high|low)\b/g) ?? [])];
}

function faultsOf(key, texts) {
  const [english, german] = texts.map((text) => text.replace(/{{\w+}}/g, 'X'));
  const isForWindow = !FOR_FILES_AND_SCRIPTS.test(key);
  // German has HOCH and TIEF for the limits, so a HIGH or LOW without them is a level.
  const namesLevel = /\b(HIGH|LOW)\b/.test(/\b(HOCH|TIEF)\b/.test(german) ? german : `${english} ${german}`);
  return [
    ...[english, german].flatMap((text, language) =>
      BANNED[language].flatMap((word) => text.match(word) ?? []),
    ),
    ...(isForWindow ? [english, german].flatMap(leaksOf) : []),
    ...(namesLevel ? ['HIGH or LOW for a level'] : []),
  ];
}

test('every text keeps to the glossary, and the window shows no key of a profile', () => {
  const faulty = Object.entries(CATALOG)
    .map(([key, texts]) => [key, faultsOf(key, texts)])
    .filter(([, faults]) => faults.length > 0);
  expect(Object.fromEntries(faulty)).toEqual({});
});

test.each([
  [['Source', 'Trigger'], ['Source']],
  [['Sensor', 'Messfühler'], ['Messfühler']],
  [
    ['With onReconnect', 'Die Liste „remote“'],
    ['onReconnect', 'remote'],
  ],
  [['{{pin}} follows {{channel}}.low', '{{source}}'], ['X.low']],
  [['The pin rests HIGH', 'Der Pin ruht'], ['HIGH or LOW for a level']],
  [['HIGH limit of a resource', 'Grenzwert HOCH, Kontrolle'], []],
])('%j has the faults %j', (texts, faults) => {
  expect(faultsOf('some.text', texts)).toEqual(faults);
});
