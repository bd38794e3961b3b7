import { expect, test } from 'vitest';
import { SerialEndpoint } from './serial-endpoint';

test.each([
  ['1-1', false],
  ['1-2', true],
])(
  'a port that appears in socket %s between listing and opening may be another: %s',
  async (location, expected) => {
    let ports = [];
    const endpoint = new SerialEndpoint(
      '/dev/ttyTEST0',
      { location: '1-1', usbId: '1a86:5523' },
      {
        listPorts: async () => ports,
        hasAdapterWithoutPort: async () => false,
        openSerial: async (path) => void (ports = [{ path, usbId: '1a86:5523', location }]),
      },
    );
    await endpoint.open({});
    expect(endpoint.mayBeAnother).toBe(expected);
  },
);
