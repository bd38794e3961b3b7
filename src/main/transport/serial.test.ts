import { mkdirSync } from 'node:fs';
import { expect } from 'vitest';
import { say } from '../../../test/support/rig';
import { test } from '../../../test/support/vitest-bench';
import { Failure } from '../../shared/message';
import { hasAdapterWithoutPort } from './ports';
import { SerialEndpoint } from './serial-endpoint';
import { explainOpenError } from './serial-errors';

test.each([
  ['Error: No such file or directory, cannot open /dev/ttyUSB0', 'does not exist'],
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

test('a port that is missing is blamed on brltty only while its adapter is still there', async () => {
  let ports = [];
  let isHeld = false;
  const system = {
    listPorts: async () => ports,
    hasAdapterWithoutPort: async () => isHeld,
    async openSerial(path) {
      if (ports.length === 0) throw Failure.from(await explainOpenError(path, 'No such file or directory'));
    },
  };
  const endpoint = new SerialEndpoint('A', {}, system);
  const refusal = () => endpoint.open().catch(({ reason }) => say(reason));
  expect(await refusal()).toBe("A does not exist. Check the cable and the port's name.");
  ports = [{ path: 'A', location: '1-1', usbId: '1a86:5523' }];
  await endpoint.open();
  ports = [];
  expect(await refusal()).toBe('A was unplugged.');
  isHeld = true;
  expect(await refusal()).toContain('brltty');
  ports = [{ path: 'A', location: '1-1', usbId: '0403:6001' }];
  expect(await refusal()).toContain('belongs to another device');
});

test('an adapter without a port is found on the USB bus', async ({ bench }) => {
  const plug = (socket, vendor, product) => {
    mkdirSync(bench.path('sys/bus/usb/devices', socket), { recursive: true });
    bench.write(`sys/bus/usb/devices/${socket}/idVendor`, `${vendor}\n`);
    bench.write(`sys/bus/usb/devices/${socket}/idProduct`, `${product}\n`);
  };
  plug('1-1', '046d', 'c077');
  expect(await hasAdapterWithoutPort([], bench.folder)).toBe(false);
  plug('1-2', '1a86', '5523');
  expect(await hasAdapterWithoutPort([], bench.folder)).toBe(true);
  expect(await hasAdapterWithoutPort([{ location: '1-2' }], bench.folder)).toBe(false);
});
