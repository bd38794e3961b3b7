import { Failure, message } from '../../shared/message';
import { parseOverride } from '../../shared/rules/override-text';
import type { BoardFlags } from './open-board';
import { findHeld } from './reach-board';
import { UsageError, asUsage, print, tell } from './terminal';

/** `upio set` with `--for` or `=auto`. Only a process that goes on running can end an override in time. */
export async function override(
  address: string,
  texts: string[],
  flags: BoardFlags & { for?: number },
): Promise<void> {
  const levels = asUsage(() => texts.map((text) => parseOverride(text)));
  if (flags.for === undefined && levels.some(({ level }) => level !== null))
    throw new UsageError('override.needsTime');
  const held = await findHeld(address, flags);
  if (!held) throw new Failure('override.needsOwner', { address });
  const states = await held.owner.ask('override', { levels, seconds: flags.for });
  for (const { channel, level } of levels) print(`${channel}=${level ?? 'auto'}`);
  for (const { channel, isOn, reason } of states)
    tell(message(isOn ? 'output.on' : 'output.off', { channel, reason }));
  if (held.owner.isUnsaved) process.exitCode = 1;
}
