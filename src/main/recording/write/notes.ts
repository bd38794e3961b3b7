import { Failure, errorText, message } from '../../../shared/message';
import { fileFailure } from '../../file-errors';
import { closeRecording, openForReading, openForWriting, type Database } from '../database';
import { isLocked } from '../locks';

/** Adds a row to a recording's events, also while this process or another is writing the file. */
export function addNote(file: string, timeMs: number, text: string): void {
  // Refuses what is missing, foreign or from a newer release, before anything is opened for writing.
  closeRecording(openForReading(file, false));
  let database: Database | undefined;
  try {
    database = openForWriting(file, 2000);
    database
      .prepare("INSERT INTO file.events VALUES (?, '', 'note', ?, ?)")
      .run(timeMs, text, JSON.stringify(message('plain', { text })));
  } catch (error) {
    if (/readonly|unable to open/.test(errorText(error))) throw new Failure('note.readOnly', { file });
    throw isLocked(error) ? new Failure('note.locked', { file }) : fileFailure(error, file);
  } finally {
    if (database) closeRecording(database);
  }
}
