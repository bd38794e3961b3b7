import { isIP } from 'node:net';
import { hostname, networkInterfaces } from 'node:os';
import { Failure } from '../../shared/message';
import type { NetworkSettings } from '../../shared/services/network';

export const LOOPBACK = '127.0.0.1';
const LOOPBACK_NAMES = [LOOPBACK, 'localhost', '[::1]'];

/** An address or a name as a browser writes it in a URL and in the Host header. */
export function urlHost(text: string): string {
  const host = isIP(text) === 6 ? `[${text}]` : text;
  try {
    // A URL would also take "192.168.1" as an address, which is more likely a slip.
    if (/^(\[[\da-f:.]+\]|[\w.-]+)$/i.test(host) && (isIP(text) || !/^[\d.]+$/.test(text)))
      return new URL(`http://${host}`).hostname;
  } catch {
    // Refused below.
  }
  throw new Failure('network.badHost', { host: text.slice(0, 80) });
}

export const namesIn = (list: string): string[] =>
  list
    .split(/[\s,]+/)
    .filter(Boolean)
    .map(urlHost);

export const staysLocal = (host: string): boolean => LOOPBACK_NAMES.includes(urlHost(host || LOOPBACK));

/** This computer's IPv4 addresses that another device can reach. */
function ownAddresses(): string[] {
  const all = Object.values(networkInterfaces()).flatMap((each) => each ?? []);
  return all.filter(({ internal, family }) => !internal && family === 'IPv4').map(({ address }) => address);
}

function localName(): string {
  return `${hostname().toLowerCase().split('.')[0]}.local`;
}

/** The name that goes into the links. */
export function linkHost({ host, names }: NetworkSettings): string {
  const listening = urlHost(host || LOOPBACK);
  const isWildcard = listening === '0.0.0.0' || listening === '[::]';
  return namesIn(names)[0] ?? (isWildcard ? (ownAddresses()[0] ?? localName()) : listening);
}

/**
 * The names under which we answer, beside the address that a request came in on. A page that rebinds
 * DNS comes under its own name, so only names that the user or this computer chose are listed.
 */
export function knownNames({ host, names }: NetworkSettings): string[] {
  const own = staysLocal(host) ? [] : [urlHost(host), hostname().toLowerCase(), localName()];
  return [...LOOPBACK_NAMES, ...own, ...namesIn(names)];
}
