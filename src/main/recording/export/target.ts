import { lstat, open, rename, rm, stat } from 'node:fs/promises';
import { Failure, type Message } from '../../../shared/message';
import { onFile } from '../../file-errors';
import { isRecording } from '../database';
import { requireNotBeingWritten } from '../locks';
import type { Run } from '../read/run';

export interface Target {
  file: string;
  overwrite: boolean;
}

export interface ExportControl {
  onProgress(fraction: number): void;
  /** A file of a run could not be read, or not to its end. The others are exported. */
  onProblem?(problem: Message): void;
  isCancelled(): boolean;
}

export async function checkTarget({ file, overwrite }: Target, run: Run): Promise<void> {
  if (!(await lstat(file).catch(() => undefined))) return;
  const target = await stat(file);
  for (const path of run.paths) {
    const source = await stat(path).catch(() => undefined);
    if (target.ino === source?.ino && target.dev === source.dev) throw new Failure('export.ontoRecording');
  }
  if (!target.isFile()) throw new Failure('file.isFolder', { file });
  requireNotBeingWritten(file);
  // As after "upio export *.sqlite", with the name of the table forgotten.
  if (isRecording(file)) throw new Failure('export.ontoOther', { file });
  if (!overwrite) throw new Failure('file.exists', { file });
}

export function tellProblems(run: Run, control: ExportControl): void {
  for (const problem of run.problems) {
    if (run.isOneFile) throw Failure.from(problem);
    control.onProblem?.(problem);
  }
}

/** The file appears only when it is whole, and not at all if `fill` gives null. */
export async function writeWhole(
  target: Target,
  run: Run,
  control: ExportControl,
  fill: (write: (bytes: Buffer) => Promise<void>) => Promise<number | null>,
): Promise<number | null> {
  const partial = `${target.file}.${process.pid}.part`;
  try {
    return await onFile(target.file, async () => {
      await checkTarget(target, run);
      const handle = await open(partial, 'wx');
      const result = await fill((bytes) => handle.writeFile(bytes)).finally(() => handle.close());
      if (result === null) return null;
      tellProblems(run, control);
      // A recording may have begun there meanwhile.
      requireNotBeingWritten(target.file);
      await rename(partial, target.file);
      return result;
    });
  } finally {
    await rm(partial, { force: true }).catch(() => undefined);
  }
}
