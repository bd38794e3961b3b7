import { uniqueName } from '../../../shared/board';

/** What a stream says of its board. Files of earlier releases and of `upio record` have only the name. */
export interface RecordedBoard {
  /** Within one file, a board has one name, which no other has. */
  board: string;
  boardId?: string;
  /** Set once the user has given the board another id. */
  firstId?: string;
}

interface Joined {
  name: string;
  id?: string;
  origin?: string;
}

/** The id that a board had first. Nothing changes it. */
const originOf = ({ boardId, firstId }: RecordedBoard): string | undefined => firstId ?? boardId;

/** Each board goes by its newest name. Of namesakes, the one that was seen last keeps it. */
function namesOf(lastSeenFirst: Joined[]): Map<Joined, string> {
  const names = new Map<Joined, string>();
  const taken = lastSeenFirst.map(({ name }) => name);
  for (const board of lastSeenFirst) {
    const isFree = ![...names.values()].includes(board.name);
    const name = isFree ? board.name : uniqueName(board.name, taken);
    names.set(board, name);
    taken.push(name);
  }
  return names;
}

/**
 * Follows boards through the streams of files that are in time order. For each file, it gives what the
 * names in it stand for in the whole run.
 */
export function joinBoards(files: RecordedBoard[][]): Map<string, string>[] {
  const lastFileOf = new Map(
    files.flatMap((streams, file) => streams.map((stream) => [originOf(stream), file])),
  );
  let known: Joined[] = [];
  const boardsByFile = files.map((streams, file) => {
    const here = new Map<string, Joined>();
    const hasLeft = ({ origin }: Joined): boolean => !origin || lastFileOf.get(origin)! < file;
    const find = (stream: RecordedBoard): Joined | undefined => {
      const free = known.filter((board) => ![...here.values()].includes(board));
      if (!stream.boardId) return free.find(({ name }) => name === stream.board);
      return (
        free.find(({ origin }) => origin === originOf(stream)) ??
        // A replacement that was given the id of a board carries on its traces.
        free.find((board) => board.id === stream.boardId && hasLeft(board)) ??
        free.find(({ id, name }) => !id && name === stream.board)
      );
    };
    for (const stream of streams) {
      const board = here.get(stream.board) ?? find(stream) ?? { name: stream.board };
      board.name = stream.board;
      board.id = stream.boardId ?? board.id;
      board.origin = originOf(stream) ?? board.origin;
      here.set(stream.board, board);
      known = [board, ...known.filter((other) => other !== board)];
    }
    // A board that is away for a whole file has events in it, but no stream.
    for (const board of known) if (!here.has(board.name)) here.set(board.name, board);
    return here;
  });
  const names = namesOf(known);
  return boardsByFile.map((here) => new Map([...here].map(([name, board]) => [name, names.get(board)!])));
}
