import { resolve } from 'node:path';
import { Failure } from '../../shared/message';
import type { NetworkSettings } from '../../shared/services/network';
import type { ServiceDefinition } from '../studio/service';
import type { Studio } from '../studio/studio';
import { namesIn, urlHost } from './addresses';
import { Network, ON_LOOPBACK } from './network';

export const networkService: ServiceDefinition<'network', Studio> = {
  flags: [
    { name: 'host', value: 'address', help: 'help.host' },
    { name: 'cert', value: 'file', help: 'help.cert' },
    { name: 'key', value: 'file', help: 'help.key' },
    { name: 'allow-host', value: 'names', help: 'help.allowHost' },
    { name: 'keep-token', help: 'help.keepToken' },
  ],
  /** `port` comes from `upio serve`, which has checked it. */
  fromFlags({ host, cert, key, port, 'allow-host': names, 'keep-token': keepsToken }) {
    const changes: Partial<NetworkSettings> = {};
    if ((cert === undefined) !== (key === undefined)) throw new Failure('network.needsBoth');
    if (host !== undefined) changes.host = urlHost(`${host}`);
    if (cert !== undefined) {
      changes.cert = resolve(`${cert}`);
      changes.key = resolve(`${key}`);
    }
    if (port !== undefined) changes.port = Number(port);
    if (names !== undefined) changes.names = namesIn(`${names}`).join(', ');
    if (keepsToken) changes.keepsToken = true;
    return changes;
  },
  // --host or --cert switches the server on. An address or certificate stored while it was off is not used.
  complete: (changes, before) =>
    !before.isOn && (changes.host ?? changes.cert) !== undefined
      ? { ...ON_LOOPBACK, isOn: true, ...changes }
      : {},
  create: (studio) => new Network(studio),
};
