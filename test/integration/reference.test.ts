import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { marked } from 'marked';
import { expect, test } from 'vitest';
import { createProgram } from '../../src/main/cli/program';
import { FIRMWARE_NAMES } from '../../src/shared/firmware/registry';
import { jsonSchemaOf } from '../../src/shared/profile/format';
import { ROOT } from '../support/system';

// Holds the manual's tables to the profile schemas and to the commands, in both directions.

const pageOf = (name) => readFileSync(join(ROOT, 'docs', name), 'utf8');
const PAGES = readdirSync(join(ROOT, 'docs')).filter((name) => name.endsWith('.md'));
const tablesIn = (text) => marked.lexer(text).filter(({ type }) => type === 'table');
const codeIn = (text) => [...text.matchAll(/`([^`]+)`/g)].map(([, code]) => code);
const columnOf = (tables, heading) =>
  tables.flatMap(({ header, rows }) => {
    const column = header.findIndex(({ text }) => heading.test(text));
    return column < 0 ? [] : rows.flatMap((row) => codeIn(row[column].text));
  });
const flagsIn = (text) => text.match(/(?<![\w-])--[a-z][a-z-]*/g) ?? [];
const sorted = (words) => [...new Set(words)].sort();

/** Ids of channels and counters are no keys. */
function keysOf(schema) {
  if (typeof schema !== 'object' || schema === null) return [];
  const own = Object.keys(schema.properties ?? {}).filter((key) => /^[a-z]/.test(key));
  return [...own, ...Object.values(schema).flatMap(keysOf)];
}
const KEYS = sorted(FIRMWARE_NAMES.flatMap((firmware) => keysOf(jsonSchemaOf(firmware))));

test('the tables of profile keys have every key of the schemas, and no other', () => {
  const [section] = /^## Profiles$[^]*?^## /m.exec(pageOf('file-formats.md'));
  expect(sorted(columnOf(tablesIn(section), /^Keys?$/))).toEqual(KEYS);
});

test('the pages on alarms, outputs and sensors name only keys that exist', () => {
  const tables = ['alarms.md', 'outputs.md', 'sensors.md'].flatMap((name) => tablesIn(pageOf(name)));
  const named = columnOf(tables, /^Keys?$/).filter(
    (word) => /^\w+$/.test(word) && !['ground', 'supply'].includes(word),
  );
  expect(named.length).toBeGreaterThan(15);
  expect(named.filter((key) => !KEYS.includes(key))).toEqual([]);
});

function commandsOf(command, words = []) {
  const flags = command.options.map(({ long }) => long);
  return [
    { words: words.join(' '), flags },
    ...command.commands.flatMap((each) => commandsOf(each, [...words, each.name()])),
  ];
}
const COMMANDS = commandsOf(createProgram());
const FLAGS = sorted(COMMANDS.flatMap(({ flags }) => flags));

test('the table of commands has every command, with flags that it takes', () => {
  const usages = columnOf(tablesIn(pageOf('command-line.md')), /^Command$/).flatMap((usage) => {
    const [, group = '', names = ''] = /^upio (config )?([a-z|]*)/.exec(usage);
    return names.split('|').map((name) => ({ words: group + name, flags: flagsIn(usage) }));
  });
  const runnable = COMMANDS.map(({ words }) => words).filter((words) => words !== 'config');
  expect(sorted(usages.map(({ words }) => words))).toEqual(sorted(runnable));
  for (const { words, flags } of usages)
    expect(COMMANDS.find((command) => command.words === words).flags, words).toEqual(
      expect.arrayContaining(flags),
    );
});

test('the tables of flags have every flag, and no other', () => {
  const named = columnOf(
    PAGES.flatMap((name) => tablesIn(pageOf(name))),
    /^(Flags?|Command)$/,
  ).filter((code) => !code.startsWith('npm'));
  expect(sorted(named.flatMap(flagsIn))).toEqual(FLAGS);
});
