import { resolve, sep } from 'node:path';
import { describeAlarm, type Alarm } from '../../../shared/alarms';
import type { Message } from '../../../shared/message';
import type { TimeRange } from '../../../shared/traces';
import type { EventLine } from '../export/events';
import { overlaps, type ReadableFile } from '../read/run';

/** An event is stored with its alarm's own time, give or take rounding. */
const SLACK_MS = 5;

export interface Journal {
  /** All entries of a data folder's journal. */
  journal: Alarm[];
  /** The data folder. Recordings in it were made under that journal. */
  dataFolder: string;
}

export interface ReportedAlarms {
  /** Oldest first, with the names that their boards have in the report. */
  journal: Alarm[];
  /** Recorded starts and ends that the journal has dropped, or that another computer's journal has. */
  unmatched: EventLine[];
}

/** It leaves out the channel's name, which may have changed during the alarm. */
const turnOf = ({ key, params }: Message): string =>
  JSON.stringify([key, params?.side, channelIn({ key, params })]);

const channelIn = ({ params }: Message): string =>
  typeof params?.channel === 'string' ? params.channel.split(' ')[0]! : '';

/** Each new file repeats the start of every alarm that is still open. */
function withoutRepeats(events: EventLine[]): EventLine[] {
  const lastTurns = new Map<string, string>();
  return events.filter(({ board, message }) => {
    const kind = message.params?.side ?? message.key.replace(/\.(raised|cleared)$/, '');
    const key = JSON.stringify([board, channelIn(message), kind]);
    const isRepeat = lastTurns.get(key) === message.key && message.key.endsWith('.raised');
    lastTurns.set(key, message.key);
    return !isRepeat;
  });
}

/**
 * Joins the recorded alarms of some boards with the journal, which alone knows acknowledgements. Another
 * computer's board can have the same name and id, so for a recording from elsewhere, the journal is
 * believed only about a board of which both have the same alarm.
 */
export function alarmsOf(
  { journal, dataFolder }: Journal,
  events: EventLine[],
  files: ReadableFile[],
  boards: string[],
  period: TimeRange,
): ReportedAlarms {
  const isOwnJournal = files.every(({ path }) => resolve(path).startsWith(resolve(dataFolder) + sep));
  const streams = files.flatMap(({ boards: own, names }) =>
    own.map((stream) => ({ ...stream, name: names?.get(stream.board) ?? stream.board })),
  );
  const nameOf = ({ boardId, board }: Alarm): string | undefined =>
    (streams.find((stream) => stream.boardId === boardId) ?? streams.find((stream) => stream.board === board))
      ?.name;
  const inPeriod = journal.filter(({ since, until }) =>
    overlaps({ from: since, to: until ?? Infinity }, period),
  );
  const candidates = inPeriod.flatMap((alarm) => {
    const board = nameOf(alarm);
    const turns = [{ ...alarm, until: null, reason: undefined }, alarm].map((state) =>
      turnOf(describeAlarm(state)),
    );
    return board !== undefined && boards.includes(board) ? [{ alarm: { ...alarm, board }, turns }] : [];
  });
  const confirmed = new Set<string>();
  const unmatched = events.filter(({ time, board, message }) => {
    const turn = turnOf(message);
    const isKnown = candidates.some(
      ({ alarm, turns }) =>
        alarm.since - SLACK_MS <= time &&
        time <= (alarm.until ?? Infinity) + SLACK_MS &&
        alarm.board === board &&
        turns.includes(turn),
    );
    if (isKnown) confirmed.add(board);
    return !isKnown;
  });
  const believed = candidates
    .map(({ alarm }) => alarm)
    .filter(({ board }) => isOwnJournal || confirmed.has(board));
  const troubles = isOwnJournal || confirmed.size > 0 ? inPeriod.filter(({ boardId }) => !boardId) : [];
  return {
    journal: [...believed, ...troubles].sort((a, b) => a.since - b.since),
    unmatched: withoutRepeats(unmatched),
  };
}
