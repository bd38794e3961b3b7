import { expect, test } from 'vitest';
import { say } from '../../../test/support/rig';
import { SerialEndpoint } from './serial-endpoint';
import { explainOpenError } from './serial-errors';

test.each([
  ['Error: No such file or directory, cannot open /dev/ttyUSB0', 'brltty'],
  ['Opening COM4: File not found', 'does not exist'],
  ['Error Resource temporarily unavailable Cannot lock port', 'is busy'],
  ['Opening COM4: Access denied', 'is busy'],
  ['Error: Permission denied, cannot open /dev/ttyUSB0', 'sudo usermod -aG dialout $USER'],
  ['Open (SetCommState): Unknown error code 31', 'WCH CH341 driver'],
  ['Something new', '(Something new)'],
])('"%s" is explained', async (detail, words) => {
  expect(say(await explainOpenError('no-such-port', detail))).toContain(words);
});

async function reopened(portsAfter, taken = []) {
  const port = (path, location, usbId = '1a86:5523') => ({ path, location, usbId });
  let ports = [port('A', '1-1'), port('B', '1-2')];
  const system = { listPorts: async () => ports, openSerial: async (path) => ({ path }) };
  const endpoint = new SerialEndpoint('A', { isTaken: (location) => taken.includes(location) }, system);
  await endpoint.open();
  ports = portsAfter.map((fields) => port(...fields));
  return endpoint.open().then(
    ({ path }) => [path, endpoint.mayBeAnother],
    () => 'not opened',
  );
}

test('a board is followed by its USB socket when two swap names', async () => {
  expect(
    await reopened([
      ['A', '1-2'],
      ['B', '1-1'],
    ]),
  ).toEqual(['B', false]);
});

test('the same name in another socket may be another board', async () => {
  expect(await reopened([['A', '1-3']])).toEqual(['A', true]);
});

test("another kind of device, or another board's socket, is not opened", async () => {
  expect(await reopened([['A', '1-1', '0403:6001']])).toBe('not opened');
  expect(await reopened([['A', '1-2']], ['1-2'])).toBe('not opened');
});
