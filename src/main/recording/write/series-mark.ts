import { basename } from 'node:path';
import { readBriefly, rowsOf, type Database } from '../database';

/** Marks a file as continuous recording's own. The mark holds the name, so a renamed file or a copy is the user's. */
export function writeSeriesMark(database: Database, name: string, number: number): void {
  database.exec('CREATE TABLE file.continuous (name TEXT NOT NULL, number INTEGER NOT NULL)');
  database.prepare('INSERT INTO continuous VALUES (?, ?)').run(name, number);
}

/** The file's running number. Undefined for any file that does not prove to be ours. */
export function readSeriesMark(file: string): number | undefined {
  const sql = 'SELECT name, number FROM continuous LIMIT 1';
  try {
    const [name, number] = readBriefly(file, (database) => rowsOf<unknown[]>(database, sql)()[0]!);
    return name === basename(file) && typeof number === 'number' ? number : undefined;
  } catch {
    return undefined;
  }
}
