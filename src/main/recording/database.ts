import { closeSync, existsSync, openSync, readSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { DatabaseSync, type DatabaseSyncInstance, type StatementSyncInstance } from '@photostructure/sqlite';
import { Failure, errorText, reasonOf } from '../../shared/message';
import { fileFailure } from '../file-errors';
import { APPLICATION_ID, FORMAT_VERSION } from './layout';

export type Database = DatabaseSyncInstance;
export type Row = (number | null)[];

/** A larger file takes too long to check whole. Damage in it shows when that part is read. */
const MAX_CHECKED_BYTES = 50e6;

export const damaged = (file: string, error: unknown): Failure =>
  error instanceof Failure
    ? error
    : new Failure('recording.damaged', { file, detail: errorText(error).slice(0, 120) });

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

/** Also true of one that is being written, cut short or from a newer release. */
export function isRecording(file: string): boolean {
  try {
    checkHeader(file);
    return true;
  } catch (error) {
    return ['recording.newer', 'recording.cutShort'].includes(reasonOf(error).key);
  }
}

/** Without `checksWhole`, damage shows only when that part is read. */
export function openForReading(file: string, checksWhole = true): Database {
  const size = checkHeader(file);
  let database: Database | undefined;
  try {
    database = new DatabaseSync(':memory:', { readOnly: true });
    database.exec('PRAGMA trusted_schema = OFF; PRAGMA busy_timeout = 2000');
    database.prepare('ATTACH ? AS file').run(resolve(file));
    const pragma = (name: string): unknown => rowsOf(database!, `PRAGMA file.${name}`)()[0]![0];
    requireOurs(file, pragma('application_id'), Number(pragma('user_version')));
    const verdict = checksWhole && size <= MAX_CHECKED_BYTES ? pragma('quick_check(1)') : 'ok';
    if (verdict !== 'ok') throw new Error(String(verdict));
    return database;
  } catch (error) {
    if (database) closeAfterReading(database);
    throw damaged(file, error);
  }
}

/**
 * The library cannot finalize statements, so a closed connection keeps its own file open until they are
 * collected as garbage. That is why the recording is only attached: detaching closes it at once.
 */
export function closeAfterReading(database: Database): void {
  try {
    database.exec('DETACH file');
  } catch {
    // It could not be attached.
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

/** Folds the write-ahead log into the file, so that it can be copied alone and read from read-only media. */
export function seal(database: Database): void {
  try {
    database.exec('PRAGMA wal_checkpoint(PASSIVE); PRAGMA journal_mode = DELETE');
  } catch {
    // A reader has it open, or the disk is full. The file is sound with its log beside it.
  }
  database.close();
}

export function sealAfterCrash(file: string): void {
  closeAfterReading(openForReading(file));
  seal(new DatabaseSync(file));
}
