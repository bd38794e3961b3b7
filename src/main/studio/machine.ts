import { systemStorage, type Storage } from '../storage';
import { createEndpoint } from '../transport/endpoint';
import { identityOf } from '../transport/identity';
import { deviceOf, listPorts } from '../transport/ports';

const systemPorts = { createEndpoint, identityOf, deviceOf, listPorts };

/** The computer that a studio runs on. Tests give it one whose time, disk and ports they control. */
export interface Machine extends Storage {
  ports: typeof systemPorts;
}

export const thisMachine: Machine = { ...systemStorage, ports: systemPorts };
