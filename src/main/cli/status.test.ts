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

test('each output is given with its reason', () => {
  const outputs = [{ channel: 'B5', isOn: false, reason: message('reason.resting', { time: '3 min 20 s' }) }];
  const boards = [
    {
      id: 'a',
      name: '',
      address: 'COM3',
      firmware: 'TEMP12',
      status: { state: 'live' },
      rate: 2,
      waiting: [],
      alarms: [],
      outputs,
    },
  ];
  expect(textOf({ boards })).toContain('\n  B5 is off: Resting for 3 min 20 s\n');
  expect(JSON.parse(statusAsJson(contact, { ...idle, boards })).boards[0].outputs).toEqual([
    { channel: 'B5', on: false, reason: 'Resting for 3 min 20 s' },
  ]);
});
