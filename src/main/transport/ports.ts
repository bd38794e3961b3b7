import { readFile, readdir, realpath } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { SerialPort } from 'serialport';
import type { PortInfo } from '../../shared/board';

const CH341 = '1a86:5523';
const CH340 = '1a86:7523';

type Found = Omit<PortInfo, 'likely'>;

const deviceRoot = (): string => process.env.UPIO_DEVICE_ROOT ?? '/';

const readLine = (...path: string[]): Promise<string> =>
  readFile(join(...path), 'utf8').then(
    (text) => text.trim(),
    () => '',
  );

async function describeTty(root: string, name: string): Promise<Found[]> {
  const entry = join(root, 'sys/class/tty', name);
  const device = await realpath(join(entry, 'device')).catch(() => undefined);
  // Type 0 is a UART slot with no chip in it.
  if (!device || (await readLine(entry, 'type')) === '0') return [];
  const path = join(root, 'dev', name);
  for (const folder of [dirname(device), dirname(dirname(device))]) {
    const vendor = await readLine(folder, 'idVendor');
    if (!vendor) continue;
    const usbId = `${vendor}:${await readLine(folder, 'idProduct')}`;
    return [{ path, usbId, location: basename(folder), description: await readLine(folder, 'product') }];
  }
  return [{ path, description: '' }];
}

/** serialport's own list starts udevadm on every call, and leaves the USB location out on Linux. */
async function listFromSysfs(root: string): Promise<Found[]> {
  const names = await readdir(join(root, 'sys/class/tty')).catch(() => []);
  const candidates = names.filter((name) => /^(tty[A-Za-z]|rfcomm)/.test(name));
  return (await Promise.all(candidates.map((name) => describeTty(root, name)))).flat();
}

async function listFromSerialport(): Promise<Found[]> {
  return (await SerialPort.list()).map(({ path, manufacturer, vendorId, productId, locationId }) => ({
    path,
    description: manufacturer ?? '',
    usbId: vendorId && `${vendorId}:${productId}`.toLowerCase(),
    location: locationId,
  }));
}

/** The serial ports, likely boards first. */
export async function listPorts(root = deviceRoot()): Promise<PortInfo[]> {
  const found = process.platform === 'linux' ? await listFromSysfs(root) : await listFromSerialport();
  const rank = ({ usbId }: Found): number => (usbId === CH341 ? 0 : usbId === CH340 ? 1 : usbId ? 2 : 3);
  return found
    .sort((a, b) => rank(a) - rank(b) || a.path.localeCompare(b.path, 'en', { numeric: true }))
    .map((port) => ({ ...port, likely: rank(port) < 2 }));
}

/** Whether Linux has a board's kind of adapter on the USB bus, but no port for it. */
export async function hasAdapterWithoutPort(ports: PortInfo[], root = deviceRoot()): Promise<boolean> {
  const bus = join(root, 'sys/bus/usb/devices');
  for (const socket of await readdir(bus).catch(() => [])) {
    if (ports.some(({ location }) => location === socket)) continue;
    const usbId = `${await readLine(bus, socket, 'idVendor')}:${await readLine(bus, socket, 'idProduct')}`;
    if ([CH341, CH340].includes(usbId)) return true;
  }
  return false;
}

/** What a link such as /dev/serial/by-id/... points to. Any other address stays as it is. */
export const deviceOf = (address: string): Promise<string> => realpath(address).catch(() => address);
