import { closeSync, existsSync, fstatSync, openSync, readSync } from 'node:fs';
import { DatabaseSync, type DatabaseSyncInstance } from '@photostructure/sqlite';
import { Failure, errorText } from '../../shared/message';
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

/** Judges the file by its header, before SQLite gets to touch it. Gives its size. */
function checkHeader(file: string): number {
  const header = Buffer.alloc(100);
  let size: number;
  try {
    const descriptor = openSync(file, 'r');
    try {
      readSync(descriptor, header, 0, header.length, 0);
      size = fstatSync(descriptor).size;
    } finally {
      closeSync(descriptor);
    }
  } catch (error) {
    throw fileFailure(error, file);
  }
  if (
    header.toString('latin1', 0, 16) !== 'SQLite format 3\0' ||
    header.readUInt32BE(68) !== APPLICATION_ID
  ) {
    throw new Failure('recording.foreign', { file });
  }
  const version = header.readUInt32BE(60);
  if (version > FORMAT_VERSION) throw new Failure('recording.newer', { file, version });
  const isCutShort = size < header.readUInt16BE(16) * header.readUInt32BE(28) && !existsSync(`${file}-wal`);
  if (isCutShort) throw new Failure('recording.cutShort', { file });
  return size;
}

export function openForReading(file: string): Database {
  const size = checkHeader(file);
  let database: Database | undefined;
  try {
    database = new DatabaseSync(file, { readOnly: true });
    database.exec('PRAGMA trusted_schema = OFF; PRAGMA busy_timeout = 2000');
    const verdict = size > MAX_CHECKED_BYTES ? 'ok' : rowsOf(database, 'PRAGMA quick_check(1)')()[0]![0];
    if (verdict !== 'ok') throw new Error(String(verdict));
    return database;
  } catch (error) {
    database?.close();
    throw damaged(file, error);
  }
}

/** A prepared query that gives rows as arrays. */
export function rowsOf<R = Row>(database: Database, sql: string): (...parameters: number[]) => R[] {
  const statement = database.prepare(sql);
  statement.setReturnArrays(true);
  return (...parameters) => statement.all(...parameters) as R[];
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
  checkHeader(file);
  seal(new DatabaseSync(file));
}
