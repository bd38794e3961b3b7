import { Failure, message } from '../../shared/message';
import { OwnerClient } from '../local/client';
import { addressForOwner, folderOf, givenBy, tellWarnings, type BoardFlags } from './open-board';
import { statusAsJson, statusAsLines } from './status';
import { print, printable, tell } from './terminal';

async function requireOwner(flags: { data?: string }): Promise<OwnerClient> {
  const folder = folderOf(flags);
  const owner = await OwnerClient.reach(folder);
  if (!owner) throw new Failure('owner.none', { folder });
  owner.onUnsaved = (warning) => {
    tell(warning);
    process.exitCode = 1;
  };
  return owner;
}

export async function connect(typed: string, flags: BoardFlags & { id?: string }): Promise<void> {
  const address = addressForOwner(typed);
  const given = await givenBy(flags);
  const owner = await requireOwner(flags);
  if (given.profile) tellWarnings(given.profile);
  const { id, firmware, waiting } = await owner.ask('connect', { address, ...given, id: flags.id });
  print(id);
  tell(message('owner.connected', { address, firmware: firmware! }));
  if (given.profile && !owner.isUnsaved) tell(message('owner.applied'));
  if (waiting.length > 0) tell(message('board.outputsWait', { channels: waiting.join(', ') }));
}

export async function disconnect(typed: string, flags: { data?: string }): Promise<void> {
  const address = addressForOwner(typed);
  const problem = await (await requireOwner(flags)).ask('disconnect', { address });
  tell(message('owner.disconnected', { address }));
  if (problem) throw Failure.from(problem);
}

export async function status(flags: { data?: string; json?: boolean }): Promise<void> {
  const owner = await requireOwner(flags);
  const overview = await owner.ask('status', {});
  if (flags.json) print(statusAsJson(owner.contact, overview));
  else statusAsLines(owner.contact, overview).map(printable).forEach(print);
}
