import { existsSync, rmSync } from 'node:fs';
import { fileFailure } from '../../file-errors';

/** `stem.sqlite`, or the first of `stem_2.sqlite` and so on that is free. Names in `reserved` count as taken. */
export function freeFile(stem: string, reserved?: ReadonlySet<string>): string {
  let file = `${stem}.sqlite`;
  for (let number = 2; reserved?.has(file) || existsSync(file); number++) file = `${stem}_${number}.sqlite`;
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
