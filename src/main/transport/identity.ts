import { parseAddress } from '../../shared/address';
import { deviceOf } from './ports';

/** The same text for each spelling of an address, as far as can be told without asking the network. */
export async function identityOf(address: string): Promise<string> {
  const parsed = parseAddress(address);
  if (parsed.kind === 'sim') return `sim ${parsed.firmware} ${/#.*/.exec(address.trim())?.[0] ?? ''}`;
  if (parsed.kind === 'serial')
    return process.platform === 'win32'
      ? parsed.path.replace(/^\\\\\.\\/, '').toUpperCase()
      : deviceOf(parsed.path);
  const host = parsed.host.toLowerCase().replace(/^localhost$/, '127.0.0.1');
  return `${parsed.kind} ${host} ${parsed.port}`;
}
