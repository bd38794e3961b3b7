import { expect, test, vi } from 'vitest';
import { message } from '../../shared/message';
import { statusAsJson, statusAsLines } from './status';

vi.hoisted(() => (process.env.UPIO_LANG = 'en'));

const contact = { kind: 'browser', pid: 1 };
const idle = { version: '1', dataFolder: '/data', boards: [], recording: null, services: {} };
const textOf = (changes) => statusAsLines(contact, { ...idle, ...changes }).join('\n');

test('"Not recording" is said only when nothing is meant to be recorded', () => {
  expect(textOf({})).toContain('Not recording.');
  const continuous = message('continuous.summary', { folder: '/data', files: 1, megabytes: 2 });
  expect(textOf({ services: { continuous } })).not.toContain('Not recording.');
});

test('an interrupted recording is named with its cause', () => {
  const recordingProblem = message('file.diskFull', { file: 'a.sqlite' });
  expect(textOf({ recordingProblem })).toMatch(/\n\nThe recording is INTERRUPTED.*The disk is full/);
  expect(JSON.parse(statusAsJson(contact, { ...idle, recordingProblem }))).toMatchObject({
    recording: null,
    recordingProblem: expect.stringContaining('The disk is full'),
  });
});
