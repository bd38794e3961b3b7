import { numberedName } from '../../shared/board';
import type { Naming } from '../alarms/watched-board';
import type { RememberedBoard } from '../profiles/remembered-board';
import type { SettingsFile } from '../profiles/settings';
import type { BoardFeed } from './board-feed';

export interface Namesake {
  ownName: string;
  /** What it was called so far. */
  held?: Naming;
}

/**
 * Gives every board a name that no other has. A board keeps the number that it holds, and its
 * `Naming` stays the same object if nothing changes.
 */
export function nameApart(boards: Namesake[]): Naming[] {
  const numbers = new Map<Namesake, number>();
  const taken = new Set<string>();
  const claim = (board: Namesake, number: number): void => {
    const name = numberedName(board.ownName, number);
    if (numbers.has(board) || taken.has(name)) return;
    numbers.set(board, number);
    taken.add(name);
  };
  const isShared = (board: Namesake): boolean =>
    boards.some((other) => other !== board && other.ownName === board.ownName);

  for (const board of boards) if (board.held?.name === board.ownName) claim(board, board.held.number ?? 1);
  for (const board of boards) for (let number = 1; !numbers.has(board); number++) claim(board, number);

  return boards.map((board) => {
    const { ownName: name } = board;
    const held = board.held?.name === name ? board.held : undefined;
    const given = numbers.get(board)!;
    const number = given > 1 || held?.number || isShared(board) ? given : undefined;
    return held && held.number === number ? held : { name, number };
  });
}

/**
 * Earlier releases numbered namesakes in a table for each recording, and their files have only those names.
 * A board takes its number from there once, so that its new files are joined to the right old ones.
 */
export function takeOverRecordedNames(settings: SettingsFile): void {
  const { boards, ongoingRecording: ongoing, continuousNames } = settings.value;
  if (!continuousNames && !ongoing?.names) return;
  const recorded = new Map(Object.entries({ ...ongoing?.names, ...continuousNames }));
  for (const memory of boards) {
    const name = memory.profile.name || memory.profile.firmware;
    const recordedName = recorded.get(memory.id ?? '');
    const number = Number(/ \((\d+)\)$/.exec(recordedName ?? '')?.[1] ?? 1);
    if (recordedName !== numberedName(name, number) || memory.naming?.number) continue;
    memory.naming = number > 1 ? { name, number } : { name };
  }
  settings.update({
    continuousNames: undefined,
    ongoingRecording: ongoing && { ...ongoing, names: undefined },
  });
}

/** Names the listed boards, also those that are only remembered so far. */
export function nameBoards(feeds: Iterable<BoardFeed>, memories: Map<BoardFeed, RememberedBoard>): void {
  const known = [...feeds].flatMap((feed) => {
    const { board } = feed;
    const memory = memories.get(feed);
    const ownName = board.ownName ?? (memory?.profile.name || memory?.profile.firmware);
    return ownName ? [{ board, ownName, held: board.naming ?? memory?.naming }] : [];
  });
  const namings = nameApart(known);
  const renamed = known.filter(({ board }, index) => board.naming !== namings[index]);
  known.forEach(({ board }, index) => (board.naming = namings[index]));
  for (const { board } of renamed) board.emit('change');
}
