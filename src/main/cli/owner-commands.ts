import type { Command } from 'commander';
import { Failure, message } from '../../shared/message';
import { OwnerClient } from '../local/client';
import { readProfileFile } from '../profiles/profile-file';
import { checkId } from '../studio/board-ids';
import { onBoard, withDataOption } from './board-options';
import { addressForOwner, folderOf, tellWarnings, type BoardFlags } from './open-board';
import { statusAsJson, statusAsLines } from './status';
import { asUsage, print, printable, t, tell } from './terminal';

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

async function connect(typed: string, flags: BoardFlags & { id?: string }): Promise<void> {
  const address = addressForOwner(typed);
  const profile =
    flags.profile === undefined ? undefined : await readProfileFile(flags.profile, flags.firmware);
  const owner = await requireOwner(flags);
  if (profile) tellWarnings(profile);
  const { id, firmware, waiting } = await owner.ask('connect', {
    address,
    firmware: profile?.firmware ?? flags.firmware,
    profile,
    id: flags.id,
  });
  print(id);
  tell(message('owner.connected', { address, firmware: firmware! }));
  if (profile && !owner.isUnsaved) tell(message('owner.applied'));
  if (waiting.length > 0) tell(message('board.outputsWait', { channels: waiting.join(', ') }));
}

async function disconnect(typed: string, flags: { data?: string }): Promise<void> {
  const address = addressForOwner(typed);
  const problem = await (await requireOwner(flags)).ask('disconnect', { address });
  tell(message('owner.disconnected', { address }));
  if (problem) throw Failure.from(problem);
}

async function status(flags: { data?: string; json?: boolean }): Promise<void> {
  const owner = await requireOwner(flags);
  const overview = await owner.ask('status', {});
  if (flags.json) print(statusAsJson(owner.contact, overview));
  else statusAsLines(owner.contact, overview).map(printable).forEach(print);
}

export function addOwnerCommands(program: Command): void {
  onBoard(program, 'connect <address>', t('help.connect'))
    .option('--id <name>', t('help.id'), (text) => asUsage(() => checkId(text)))
    .action(connect);
  withDataOption(program.command('disconnect <address>').description(t('help.disconnect'))).action(
    disconnect,
  );
  withDataOption(program.command('status').description(t('help.status')))
    .option('--json', t('help.json'))
    .action(status);
}
