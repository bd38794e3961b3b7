import { expect, test } from 'vitest';
import { createTranslator } from '../locales/translator';
import { readTable } from './sensor-table';

const { say } = createTranslator('en');

test.each([
  ['Volts\tLitres\r\n0.5\t-1\r\n\r\n4.5\t20\r\n', ','],
  ['0,5;-1\n4,500; 20;', '.'],
  ['0.5,-1\n4.5, 20', ','],
  ['"0.5","-1"\n4.5,20', '.'],
])('%j is read', (text, groupMark) => {
  expect(JSON.stringify(readTable(text, groupMark))).toBe('[[0.5,-1],[4.5,20]]');
});

test.each([
  ['', ',', '2 to 200 points'],
  ['0 0\n'.repeat(201), ',', '2 to 200 points'],
  ['o.5 0\n1 1\n2 2', ',', 'Line 1'],
  ['0,5\n1,5', '.', 'Line 1: Two numbers'],
  ['0 0\n1 1 000', ',', 'Line 2: Two numbers'],
  ['0 0\n1\t1,000', ',', 'Line 2'],
  ['0 0\n500 1', ',', 'Line 2'],
])('refused text %# names its cause', (text, groupMark, cause) => {
  expect(say(readTable(text, groupMark))).toContain(cause);
});
