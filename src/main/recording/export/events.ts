import type { Language } from '../../../shared/locales/languages';
import { createTranslator } from '../../../shared/locales/translator';
import { reasonOf, type Message } from '../../../shared/message';
import type { Mark, TimeRange } from '../../../shared/traces';
import { damaged, readBriefly, rowsOf } from '../database';
import { storedMessage } from '../read/reader';
import { overlaps, type ReadableFile } from '../read/run';

export interface EventLine {
  time: number;
  /** Empty for an event that concerns all boards, such as a note. */
  board: string;
  text: string;
  kind: Mark['kind'];
  message: Message;
}

type StoredEvent = [time: number, board: string | null, text: string, json: string, kind: Mark['kind']];

/** Reads the events anew, because a file's `info` has only as many as a chart can show. */
function storedEvents({ path }: ReadableFile, { from, to }: TimeRange): StoredEvent[] {
  const sql = 'SELECT time_ms, board, text, message, kind FROM events WHERE time_ms BETWEEN ? AND ?';
  return readBriefly(path, (database) => rowsOf<StoredEvent>(database, sql)(from, to));
}

/** In time order. A file that turns out to be damaged is left out, and gets the cause as its `problem`. */
export function eventLines(files: ReadableFile[], range: TimeRange, language: Language): EventLine[] {
  const { say } = createTranslator(language);
  const lineOf = ({ names }: ReadableFile, [time, board, text, json, kind]: StoredEvent): EventLine => {
    const message = storedMessage(json, text);
    return { time, board: names?.get(board ?? '') ?? board ?? '', text: say(message), kind, message };
  };
  // An event can come before a file's first sample, or after its last.
  const isTouched = ({ info }: ReadableFile): boolean =>
    overlaps(info, range) || info.marks.some(({ time }) => time >= range.from && time <= range.to);
  return files
    .filter(isTouched)
    .flatMap((file) => {
      try {
        return storedEvents(file, range).map((event) => lineOf(file, event));
      } catch (error) {
        file.problem ??= reasonOf(damaged(file.path, error));
        return [];
      }
    })
    .sort((a, b) => a.time - b.time);
}
