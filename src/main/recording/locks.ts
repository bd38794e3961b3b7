import { existsSync, realpathSync } from 'node:fs';
import { DatabaseSync } from '@photostructure/sqlite';
import { Failure, errorText } from '../../shared/message';

/** Whether SQLite failed because another connection, of any process, holds a lock. */
export const isLocked = (error: unknown): boolean => /database is locked/.test(errorText(error));

/** A connection to a file with a log holds a lock for as long as it is open, and the system frees it at a crash. */
function isOpenElsewhere(file: string): boolean {
  let database;
  try {
    database = new DatabaseSync(file);
    database.exec('PRAGMA locking_mode = EXCLUSIVE; BEGIN EXCLUSIVE; ROLLBACK');
    return false;
  } catch (error) {
    return isLocked(error);
  } finally {
    database?.close();
  }
}

function hasEnded(file: string): boolean {
  let database;
  try {
    database = new DatabaseSync(file, { readOnly: true });
    let found = false;
    // A prepared statement would keep the connection and its lock past close(), until it is collected.
    database.function('found', () => Number((found = true)));
    database.exec('SELECT found() FROM recording WHERE ended_ms IS NOT NULL');
    return found;
  } catch {
    return false;
  } finally {
    database?.close();
  }
}

/** To be called before a file that the user has named is replaced. It also guards a recording's log, and sees through links. */
export function requireNotBeingWritten(file: string): void {
  if (!existsSync(file)) return;
  const recording = realpathSync(file).replace(/-(wal|shm)$/, '');
  if (!existsSync(recording) || !existsSync(`${recording}-wal`)) return;
  if (isOpenElsewhere(recording) && !hasEnded(recording)) throw new Failure('file.beingWritten', { file });
}
