import { parseAssignment } from '../../shared/firmware/assignments';
import { isAuto } from '../../shared/rules/override-text';
import { message } from '../../shared/message';
import { systemClock } from '../clock';
import { detect } from '../link/detect';
import { Wire } from '../link/wire';
import { createEndpoint } from '../transport/endpoint';
import { listPorts } from '../transport/ports';
import { givenBy, type BoardFlags } from './open-board';
import { override } from './override';
import { findHeld } from './reach-board';
import { asUsage, print, printable, tell } from './terminal';
import { writeOnce } from './write-once';

export async function ports(): Promise<void> {
  const found = await listPorts();
  if (found.length === 0) tell(message('ports.none'));
  for (const { path, usbId = '-', likely, description } of found) {
    print([path, usbId, likely ? 'likely' : '-', printable(description)].join('\t').trimEnd());
  }
}

/** Detects and nothing more: no profile is applied. */
export async function detectFirmware(address: string, flags: BoardFlags): Promise<void> {
  const held = await findHeld(address, flags);
  if (held) return print(held.description.profile.firmware);
  const endpoint = asUsage(() => createEndpoint(address));
  const { firmware: named } = await givenBy(flags);
  const wire = await Wire.open(endpoint, systemClock);
  print(await detect(wire, address, named).finally(() => wire.close()));
}

export async function set(
  address: string,
  texts: string[],
  flags: BoardFlags & { for?: number },
): Promise<void> {
  if (flags.for !== undefined || texts.some(isAuto)) return override(address, texts, flags);
  const assignments = asUsage(() => texts.map(parseAssignment));
  await writeOnce(address, flags, { purpose: 'set', assignments }, async ({ owner }) => {
    const added = await owner.ask('set', { assignments });
    if (added.length > 0 && !owner.isUnsaved)
      tell(message('owner.madeOutputs', { channels: added.join(', ') }));
  });
  for (const { channel, value, unit = '' } of assignments) print(`${channel}=${value}${unit}`);
}

export async function fire(address: string, typed: string, flags: BoardFlags): Promise<void> {
  const channel = typed.trim().toUpperCase();
  await writeOnce(address, flags, { purpose: 'fire' }, ({ owner }) => owner.ask('fire', { channel }));
}
