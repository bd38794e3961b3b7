import { parseFirmwareName, type FirmwareName } from './firmware/registry';
import { Failure } from './message';

const NETPIO_RANGES = { offset: [0, 9999], length: [0, 255], localPort: [1, 65535] } as const;
type NetpioOptions = Partial<Record<keyof typeof NETPIO_RANGES, number>>;

export type Address =
  | { kind: 'serial'; path: string }
  | { kind: 'tcp'; host: string; port: number }
  | ({ kind: 'netpio'; host: string; port: number } & NetpioOptions)
  | { kind: 'sim'; firmware: FirmwareName };

export const MAX_ADDRESS_LENGTH = 300;
const NETPIO_PORT = 37155;
const NETWORK = /^(?:\[([0-9a-f:.]+)\]|([\w.-]+))(?::(\d{1,5}))?\/?(?:\?(.*))?$/i;

function parseNetpioOptions(query?: string): NetpioOptions {
  const options: NetpioOptions = {};
  const names = Object.keys(NETPIO_RANGES) as (keyof NetpioOptions)[];
  // A second "?" is taken like "&", which a shell would need quotes for.
  for (const option of query?.split(/[&?]/) ?? []) {
    const [typed = '', ...values] = option.split('=');
    const name = names.find((known) => known.toLowerCase() === typed.toLowerCase());
    if (!name) throw new Failure('netpio.unknownOption', { option: option.slice(0, 60) });
    if (name in options) throw new Failure('netpio.optionTwice', { name });
    const [low, high] = NETPIO_RANGES[name];
    const text = values.join('=');
    if (!/^\d+$/.test(text) || Number(text) < low || Number(text) > high)
      throw new Failure('netpio.badOption', { name, low: `${low}`, high: `${high}` });
    options[name] = Number(text);
  }
  return options;
}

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

  const [, bracketed, named, portText, query] = NETWORK.exec(rest) ?? [];
  const host = bracketed ?? named;
  const port = Number(portText ?? (kind === 'netpio' ? NETPIO_PORT : 0));
  if (host === undefined || port < 1 || port > 65535) throw refusal;
  if (kind === 'tcp' && query === undefined) return { kind, host, port };
  if (kind === 'netpio') return { kind, host, port, ...parseNetpioOptions(query) };
  throw refusal;
}

/** Ends the addresses of the simulated boards that `--demo` adds. */
export const DEMO_SUFFIX = '#demo';
