import { parseAssignment } from '../../shared/firmware/assignments';
import { definitionOf, type Profile } from '../../shared/firmware/registry';
import { Failure, message } from '../../shared/message';
import { systemClock } from '../clock';
import { act, checkAssignments, setChannels } from '../outputs/commands';
import { detect } from '../link/detect';
import { Wire } from '../link/wire';
import { createEndpoint } from '../transport/endpoint';
import { listPorts } from '../transport/ports';
import { findHeld } from './held-board';
import { namedFirmware, type BoardFlags } from './open-board';
import { asUsage, print, printable, tell } from './terminal';
import { despiteSignals, withoutParking, writeOnce } from './write-once';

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
  if (held) return print(held.driver.profile.firmware);
  const endpoint = asUsage(() => createEndpoint(address));
  const named = await namedFirmware(flags);
  const wire = await Wire.open(
    (events) => endpoint.open(events),
    systemClock,
    () => undefined,
  );
  print(await detect(wire, address, named).finally(() => wire.close()));
}

export async function set(address: string, texts: string[], flags: BoardFlags): Promise<void> {
  const assignments = asUsage(() => texts.map(parseAssignment));
  const prepare = (profile: Profile): Profile => {
    checkAssignments(assignments, profile);
    return withoutParking(
      definitionOf(profile.firmware).profileForSet?.(profile, assignments) ?? profile,
      assignments.map(({ channel }) => channel),
    );
  };
  const held = await findHeld(address, flags);
  if (held) {
    const added = await despiteSignals(() => held.owner.ask('set', { assignments }));
    if (added.length > 0) tell(message('owner.madeOutputs', { channels: added.join(', ') }));
  } else await writeOnce(address, flags, prepare, (board) => setChannels(board, assignments));
  for (const { channel, value, unit = '' } of assignments) print(`${channel}=${value}${unit}`);
}

export async function fire(address: string, typed: string, flags: BoardFlags): Promise<void> {
  const channel = typed.trim().toUpperCase();
  const held = await findHeld(address, flags);
  if (held) return despiteSignals(() => held.owner.ask('fire', { channel }));
  const prepare = (profile: Profile): Profile => {
    // Refused here, because connecting would apply the profile of a board that keeps no settings.
    if (definitionOf(profile.firmware).configuresBoard) return withoutParking(profile);
    throw new Failure('board.noAction', { action: 'fire', firmware: profile.firmware });
  };
  await writeOnce(address, flags, prepare, (board) => act(board, 'fire', channel));
}
