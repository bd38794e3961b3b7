import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  openSync,
  readSync,
  realpathSync,
  statSync,
} from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { DatabaseSync, type DatabaseSyncInstance, type StatementSyncInstance } from '@photostructure/sqlite';
import { Failure, errorText, reasonOf } from '../../shared/message';
import { fileFailure } from '../file-errors';
import { APPLICATION_ID, FORMAT_VERSION } from './layout';
import { isLocked } from './locks';

export type Database = DatabaseSyncInstance;
export type Row = (number | null)[];

/** A larger file takes too long to check whole. Damage in it shows when that part is read. */
const MAX_CHECKED_BYTES = 50e6;

/** SQLite could not open or create one of the recording's files. That says nothing about what is in them. */
const isOutOfReach = (error: unknown): boolean =>
  /unable to open database|readonly database/.test(errorText(error));

/** Says why a recording could not be read: it is damaged, unless the system or another program is in the way. */
export function damaged(file: string, error: unknown): Failure {
  if (error instanceof Failure) return error;
  const detail = errorText(error).slice(0, 120);
  if (isLocked(error)) return new Failure('recording.locked', { file });
  if (isOutOfReach(error) || /disk I\/O error|disk is full/.test(detail)) return fileFailure(error, file);
  return new Failure('recording.damaged', { file, detail });
}

function requireOurs(file: string, applicationId: unknown, version: number): void {
  if (applicationId !== APPLICATION_ID) throw new Failure('recording.foreign', { file });
  if (version > FORMAT_VERSION) throw new Failure('recording.newer', { file, version });
}

/** Judges the file by its header, before SQLite gets to touch it. Gives its size. */
function checkHeader(file: string): number {
  const header = Buffer.alloc(100);
  let size: number;
  try {
    size = statSync(file).size;
    // With a log beside it, this process may be writing it, and closing any descriptor of a file
    // drops all of a process's locks on it. Another reader could then delete the log under us.
    if (existsSync(`${file}-wal`)) return size;
    const descriptor = openSync(file, 'r');
    try {
      readSync(descriptor, header, 0, header.length, 0);
    } finally {
      closeSync(descriptor);
    }
  } catch (error) {
    throw fileFailure(error, file);
  }
  const isSqlite = header.toString('latin1', 0, 16) === 'SQLite format 3\0';
  requireOurs(file, isSqlite && header.readUInt32BE(68), header.readUInt32BE(60));
  if (size < header.readUInt16BE(16) * header.readUInt32BE(28))
    throw new Failure('recording.cutShort', { file });
  return size;
}

/** Also true of a recording that is being written, cut short or from a newer release. */
export function isRecording(file: string): boolean {
  try {
    checkHeader(file);
    return true;
  } catch (error) {
    return ['recording.newer', 'recording.cutShort'].includes(reasonOf(error).key);
  }
}

/** The recording is attached as `file`, which pragmas and new tables have to name. `closeRecording` says why. */
function attach(name: string, pragmas: string, readOnly: boolean): Database {
  const database = new DatabaseSync(':memory:', { readOnly });
  try {
    database.exec(`PRAGMA trusted_schema = OFF; ${pragmas}`);
    database.prepare('ATTACH ? AS file').run(name);
    return database;
  } catch (error) {
    database.close();
    throw error;
  }
}

const attachReadOnly = (name: string, lockingMode: 'NORMAL' | 'EXCLUSIVE'): Database =>
  attach(name, `PRAGMA busy_timeout = 2000; PRAGMA locking_mode = ${lockingMode}`, true);

/**
 * An unsealed recording needs an index of its log, which SQLite cannot create in a read-only folder. In exclusive
 * mode it keeps that in memory, and takes no lock if the file system driver has none. "immutable" alone would
 * leave out the samples in the log.
 */
function attachInReadOnlyFolder(file: string): Database {
  // The log lies beside the file itself, not beside a link to it.
  const parts = [file, `${realpathSync(file)}-wal`].filter((part) => existsSync(part));
  for (const part of parts) {
    try {
      accessSync(part, constants.R_OK);
    } catch (error) {
      throw fileFailure(error, part);
    }
  }
  const withoutLocks = process.platform === 'win32' ? 'win32-none' : 'unix-none';
  // SQLite takes no host in a URI, so that of a network share has to be part of the path.
  const { host, pathname } = pathToFileURL(file);
  const uri = `file://${host && `//${host}`}${pathname}`;
  return attachReadOnly(
    `${uri}?mode=ro&${parts.length > 1 ? `vfs=${withoutLocks}` : 'immutable=1'}`,
    'EXCLUSIVE',
  );
}

function attachAnywhere(file: string): Database {
  try {
    return attachReadOnly(resolve(file), 'NORMAL');
  } catch (error) {
    if (!isOutOfReach(error)) throw error;
    return attachInReadOnlyFolder(file);
  }
}

/** Without `checksWhole`, damage shows only when that part is read. */
export function openForReading(file: string, checksWhole = true): Database {
  const size = checkHeader(file);
  let database: Database | undefined;
  try {
    database = attachAnywhere(file);
    const pragma = (name: string): unknown => rowsOf(database!, `PRAGMA file.${name}`)()[0]![0];
    requireOurs(file, pragma('application_id'), Number(pragma('user_version')));
    const verdict = checksWhole && size <= MAX_CHECKED_BYTES ? pragma('quick_check(1)') : 'ok';
    if (verdict !== 'ok') throw new Error(String(verdict));
    return database;
  } catch (error) {
    if (database) closeRecording(database);
    throw damaged(file, error);
  }
}

/**
 * The library cannot finalize statements, so a closed connection keeps its own file open until they are
 * collected as garbage. That is why the recording is only attached: detaching closes it at once.
 */
export function closeRecording(database: Database): void {
  try {
    database.exec('DETACH file');
  } catch {
    // Closing frees it too, only later.
  }
  database.close();
}

/** A query that gives rows as arrays. It is prepared on its first use. */
export function rowsOf<R = Row>(database: Database, sql: string): (...parameters: number[]) => R[] {
  let statement: StatementSyncInstance | undefined;
  return (...parameters) => {
    if (!statement) (statement = database.prepare(sql)).setReturnArrays(true);
    return statement.all(...parameters) as R[];
  };
}

export const openForWriting = (file: string, waitMs = 0): Database =>
  attach(resolve(file), `PRAGMA busy_timeout = ${waitMs}`, false);

/** Has the file open only while `work` runs, and does not check it whole. */
export function readBriefly<T>(file: string, work: (database: Database) => T): T {
  const database = openForReading(file, false);
  try {
    return work(database);
  } catch (error) {
    throw damaged(file, error);
  } finally {
    closeRecording(database);
  }
}

/** Writes one steady state of a recording, with all that is in its log, as a file that stands alone. */
export function copyRecording(file: string, copy: string): void {
  // A prepared statement would keep the connection open until it is collected.
  readBriefly(file, (database) => database.exec(`VACUUM file INTO '${copy.replaceAll("'", "''")}'`));
}

/** Folds the write-ahead log into the file, so that it can be copied alone and read from read-only media. */
export function seal(database: Database): void {
  try {
    database.exec('PRAGMA file.wal_checkpoint(PASSIVE); PRAGMA file.journal_mode = DELETE');
  } catch {
    // A reader has it open, or the disk is full. The file is sound with its log beside it.
  }
  closeRecording(database);
}

export function sealAfterCrash(file: string): void {
  closeRecording(openForReading(file));
  seal(openForWriting(file));
}
