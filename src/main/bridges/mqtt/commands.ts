import { levelFor } from '../../../shared/outputs';
import { parseAssignment } from '../../../shared/firmware/assignments';
import type { Assignment, Control } from '../../../shared/firmware/definition';
import { definitionOf, type Profile } from '../../../shared/firmware/registry';
import { remoteChoices } from '../../../shared/firmware/remote';
import { Failure, message } from '../../../shared/message';
import type { ControlledBoard } from '../../outputs/controlled-board';
import { checkAssignments } from '../../outputs/commands';
import type { BoardFeed } from '../../studio/board-feed';
import type { Call } from '../../studio/dispatch';
import { LATE_MS } from './freshness';

export const MAX_COMMAND_BYTES = 40;
/** Enough for every pin at once, and few enough to leave room in the board's queue for its alarms. */
const MAX_WAITING = 20;
const waiting = new WeakMap<ControlledBoard, number>();

export function remoteControls(profile: Profile): Control[] {
  return remoteChoices(definitionOf(profile.firmware), profile).filter(({ id }) =>
    profile.remote?.includes(id),
  );
}

/** What a payload asks of a channel. It throws a Failure unless that is allowed and makes sense. */
export function readCommand(profile: Profile, channel: string, payload: string): Assignment | 'fire' {
  if (!profile.remote?.includes(channel)) throw new Failure('mqtt.notListed');
  const control = remoteControls(profile).find(({ id }) => id === channel);
  if (!control) throw new Failure('remote.notSettable', { channel });
  const text = payload.trim();
  if (text === '') throw new Failure('mqtt.empty');
  if (/^press$/i.test(text)) {
    if (!control.canFire) throw new Failure('mqtt.cannotFire');
    return 'fire';
  }
  // As a status byte, ON would be a duty of 0.4 %.
  if (control.range && !/\d/.test(text)) throw new Failure('mqtt.needsNumber');
  const assignment = parseAssignment(`${channel}=${text}`);
  if (/^(on|off|ein|aus)$/i.test(text)) {
    const { output } = definitionOf(profile.firmware)
      .channelsOf(profile)
      .find(({ id }) => id === channel)!;
    assignment.value = levelFor(assignment.value === 1, output?.activeLow);
  }
  checkAssignments([assignment], profile);
  return assignment;
}

/** `handle` is the name by which the operations know the board. */
export async function runCommand(
  call: Call,
  { id: handle, board }: BoardFeed,
  channel: string,
  payload: Buffer,
): Promise<void> {
  if (payload.length > MAX_COMMAND_BYTES) throw new Failure('mqtt.tooLong', { most: MAX_COMMAND_BYTES });
  if (!board.driver) throw new Failure('board.away', { cause: message('board.closed') });
  const command = readCommand(board.driver.profile, channel, payload.toString());
  const terms = { board: handle, withinMs: LATE_MS, isRemote: true };
  const ahead = waiting.get(board) ?? 0;
  if (ahead >= MAX_WAITING) throw new Failure('board.busy');
  waiting.set(board, ahead + 1);
  try {
    if (command === 'fire') await call('act', { ...terms, action: 'fire', channel });
    else await call('set', { ...terms, assignments: [command] });
  } finally {
    waiting.set(board, waiting.get(board)! - 1);
  }
}
