import { resolve } from 'node:path';
import { DatabaseSync } from '@photostructure/sqlite';
import { Failure, errorText, message } from '../../shared/message';
import { fileFailure } from '../file-errors';
import { closeAfterReading, openForReading } from './database';
import { isLocked } from './locks';

/** Adds a row to a recording's events, also while this process or another is writing the file. */
export function addNote(file: string, timeMs: number, text: string): void {
  // Refuses what is missing, foreign or from a newer release, before anything is opened for writing.
  closeAfterReading(openForReading(file, false));
  const database = new DatabaseSync(':memory:');
  try {
    database.exec('PRAGMA trusted_schema = OFF; PRAGMA busy_timeout = 2000');
    database.prepare('ATTACH ? AS file').run(resolve(file));
    database
      .prepare("INSERT INTO file.events VALUES (?, '', 'note', ?, ?)")
      .run(timeMs, text, JSON.stringify(message('plain', { text })));
  } catch (error) {
    if (/readonly|unable to open/.test(errorText(error))) throw new Failure('note.readOnly', { file });
    throw isLocked(error) ? new Failure('note.locked', { file }) : fileFailure(error, file);
  } finally {
    closeAfterReading(database);
  }
}
