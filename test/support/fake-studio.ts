import { Studio } from '../../src/main/studio/studio';
import { MemoryDisk } from '../lives/memory-disk';

const HOST = { kind: 'browser', nameOf: (path) => path };

/** Fake time does not wait for the real file system, so each address is taken to be its own device. */
export const fakePorts = ({ createEndpoint, listPorts = async () => [] }) => ({
  createEndpoint,
  listPorts,
  identityOf: async (address) => address,
  deviceOf: async (address) => address,
});

/** A whole studio on the fake clock, with its files in memory. */
export const fakeStudio = (clock, ports) =>
  new Studio('data', HOST, undefined, {
    clock,
    ports: fakePorts(ports),
    disk: new MemoryDisk().forRun(clock),
  });
