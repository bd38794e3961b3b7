import { truncateSync } from 'node:fs';
import { DatabaseSync } from '@photostructure/sqlite';
import { errorText } from '../../shared/message';
import { isLocked } from '../recording/locks';

/** Lets one of two racing starters win, and an owner that is just ending finish. */
const PATIENCE_MS = 1000;

/** Nothing is ever written, so the file stays empty and a power cut cannot harm it. */
function lock(file: string): (() => void) | undefined {
  const database = new DatabaseSync(file);
  try {
    database.exec(`PRAGMA busy_timeout = ${PATIENCE_MS}; PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE`);
    return () => database.close();
  } catch (error) {
    database.close();
    if (isLocked(error)) return undefined;
    throw error;
  }
}

/**
 * Takes the system's own lock on a file, which Node reaches only through SQLite. It lasts exactly as
 * long as the process, suspended or not, so no pid or time has to be judged. Gives the way to unlock,
 * or undefined if another process has the lock.
 */
export function tryLock(file: string): (() => void) | undefined {
  try {
    return lock(file);
  } catch (error) {
    if (!/not a database|malformed/.test(errorText(error))) throw error;
    truncateSync(file);
    return lock(file);
  }
}
