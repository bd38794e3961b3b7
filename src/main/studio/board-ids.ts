import { randomBytes } from 'node:crypto';
import type { FirmwareName } from '../../shared/firmware/registry';
import { Failure } from '../../shared/message';
import type { ControlledBoard } from '../outputs/controlled-board';
import type { SettingsFile } from '../profiles/settings';
import type { BoardFeed } from './board-feed';

const MAX_ID_LENGTH = 64;

export const freshId = (firmware: FirmwareName): string =>
  `${firmware.toLowerCase()}-${randomBytes(3).toString('hex')}`;

/** An id is a level of an MQTT topic, and part of Home Assistant's ids. */
export function checkId(id: string): string {
  if (id.length > MAX_ID_LENGTH || !/^[\w-]+$/.test(id))
    throw new Failure('id.invalid', { most: MAX_ID_LENGTH });
  return id;
}

const isSame = (a: string | undefined, b: string): boolean => a?.toLowerCase() === b.toLowerCase();

/** Keeps the ids that users choose unique. */
export class BoardIds {
  constructor(
    private readonly feeds: Map<string, BoardFeed>,
    private readonly settings: SettingsFile,
  ) {}

  requireFree(id: string, except: ControlledBoard[]): void {
    checkId(id);
    for (const { board } of this.feeds.values())
      if (!except.includes(board) && isSame(board.id, id))
        throw new Failure('id.taken', { id, address: board.endpoint.address });
  }

  give(board: ControlledBoard, id: string): void {
    this.requireFree(id, [board]);
    if (board.id === id) return;
    // A board that has left the list gives way, so that its replacement can take over its topics.
    for (const memory of this.settings.value.boards) {
      if (memory.listed !== 'no' || !isSame(memory.id, id)) continue;
      memory.firstId ??= memory.id;
      delete memory.id;
    }
    board.rename(id);
  }
}
