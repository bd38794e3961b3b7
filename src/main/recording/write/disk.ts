import { existsSync, rmSync } from 'node:fs';
import { fileFailure } from '../../file-errors';

/** `stem.sqlite`, or the first of `stem_2.sqlite` and so on that is free. `promised` ones may not exist yet. */
export function freeFile(stem: string, promised?: ReadonlySet<string>): string {
  let file = `${stem}.sqlite`;
  for (let number = 2; promised?.has(file) || existsSync(file); number++) file = `${stem}_${number}.sqlite`;
  return file;
}

/** Also removes the files that SQLite may keep beside it. */
export function removeRecording(file: string): void {
  try {
    for (const suffix of ['', '-wal', '-shm']) rmSync(file + suffix, { force: true });
  } catch (error) {
    throw fileFailure(error, file);
  }
}
