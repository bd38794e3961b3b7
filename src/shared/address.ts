import { parseFirmwareName, type FirmwareName } from './firmware/registry';
import { Failure } from './message';

export type Address =
  | { kind: 'serial'; path: string }
  | { kind: 'tcp'; host: string; port: number }
  | { kind: 'netpio'; host: string; port: number; offset?: number }
  | { kind: 'sim'; firmware: FirmwareName };

export const MAX_ADDRESS_LENGTH = 300;
const NETPIO_PORT = 37155;
const NETWORK = /^(?:\[([0-9a-f:.]+)\]|([\w.-]+))(?::(\d{1,5}))?\/?(?:\?offset=(\d{1,4}))?$/i;

export function parseAddress(typed: string): Address {
  const text = typed.trim();
  const refusal = new Failure('address.invalid', { address: text.slice(0, 60) });
  if (text === '' || text.length > MAX_ADDRESS_LENGTH) throw refusal;
  const [, scheme, rest = ''] = /^([a-z]+):\/\/(.*)$/i.exec(text) ?? [];
  if (scheme === undefined) {
    if (/^[\w.-]+:\d+$/.test(text)) throw refusal;
    return { kind: 'serial', path: text };
  }
  const kind = scheme.toLowerCase();
  // What follows "#" only tells simulated boards of one firmware apart.
  if (kind === 'sim') return { kind, firmware: parseFirmwareName(rest.replace(/#.*/, '')) };

  const [, bracketed, named, portText, offsetText] = NETWORK.exec(rest) ?? [];
  const host = bracketed ?? named;
  const port = Number(portText ?? (kind === 'netpio' ? NETPIO_PORT : 0));
  if (host === undefined || port < 1 || port > 65535) throw refusal;
  if (kind === 'tcp' && offsetText === undefined) return { kind, host, port };
  if (kind === 'netpio') return { kind, host, port, offset: offsetText ? Number(offsetText) : undefined };
  throw refusal;
}
