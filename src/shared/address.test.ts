import { expect, test } from 'vitest';
import { parseAddress } from './address';

test.each([
  [' COM4 ', { kind: 'serial', path: 'COM4' }],
  ['/dev/serial/by-path/pci-0:1.0-port0', { kind: 'serial', path: '/dev/serial/by-path/pci-0:1.0-port0' }],
  ['TCP://cellar.example:4001', { kind: 'tcp', host: 'cellar.example', port: 4001 }],
  ['tcp://[::1]:4001', { kind: 'tcp', host: '::1', port: 4001 }],
  ['netpio://localhost', { kind: 'netpio', host: 'localhost', port: 37155 }],
  ['netpio://localhost:37159?offset=6', { kind: 'netpio', host: 'localhost', port: 37159, offset: 6 }],
  [
    'netpio://localhost?length=255&localport=37155?offset=0',
    { kind: 'netpio', host: 'localhost', port: 37155, length: 255, localPort: 37155, offset: 0 },
  ],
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
  'tcp://localhost:4001?length=1',
  'x'.repeat(301),
])('"%s" is refused', (text) => {
  expect(() => parseAddress(text)).toThrow(/address.invalid|firmware.unknown/);
});

test.each([
  ['lenght=1', 'unknownOption'],
  ['length=1&length=2', 'optionTwice'],
  ['length=256', 'badOption'],
  ['length', 'badOption'],
  ['offset=-1', 'badOption'],
  ['localPort=0', 'badOption'],
  ['localPort=65536', 'badOption'],
])('the netPIO option %s is refused', (query, key) => {
  expect(() => parseAddress(`netpio://localhost?${query}`)).toThrow(`netpio.${key}`);
});
