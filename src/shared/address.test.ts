import { expect, test } from 'vitest';
import { parseAddress } from './address';

test.each([
  [' COM4 ', { kind: 'serial', path: 'COM4' }],
  ['/dev/serial/by-path/pci-0:1.0-port0', { kind: 'serial', path: '/dev/serial/by-path/pci-0:1.0-port0' }],
  ['TCP://cellar.example:4001', { kind: 'tcp', host: 'cellar.example', port: 4001 }],
  ['tcp://[::1]:4001', { kind: 'tcp', host: '::1', port: 4001 }],
  ['netpio://localhost', { kind: 'netpio', host: 'localhost', port: 37155 }],
  ['netpio://localhost:37159?offset=6', { kind: 'netpio', host: 'localhost', port: 37159, offset: 6 }],
  ['sim://temp12#2', { kind: 'sim', firmware: 'TEMP12' }],
])('%s', (text, address) => {
  expect(parseAddress(text)).toEqual(address);
});

test.each([
  '',
  'tcp://localhost',
  'tcp://localhost:70000',
  'http://localhost:80',
  'localhost:4001',
  'sim://PIO',
  'x'.repeat(301),
])('"%s" is refused', (text) => {
  expect(() => parseAddress(text)).toThrow(/address.invalid|firmware.unknown/);
});
