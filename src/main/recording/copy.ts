import { closeRecording, damaged, openForReading } from './database';

/** Writes one steady state of a recording, with all that is in its log, as a file that stands alone. */
export function copyRecording(file: string, copy: string): void {
  const database = openForReading(file, false);
  try {
    // A prepared statement would keep the connection open until it is collected.
    database.exec(`VACUUM file INTO '${copy.replaceAll("'", "''")}'`);
  } catch (error) {
    throw damaged(file, error);
  } finally {
    closeRecording(database);
  }
}
