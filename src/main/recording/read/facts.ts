import { statSync } from 'node:fs';
import type { RecordingFacts, RecordingInfo } from '../../../shared/traces';
import { RecordingReader } from './reader';

const sizeOf = (path: string): number => statSync(path, { throwIfNoEntry: false })?.size ?? 0;

export const factsOf = ({ from, to, traces }: RecordingInfo, files: string[]): RecordingFacts => ({
  from,
  to,
  boards: [...new Set(traces.map(({ board }) => board))],
  bytes: files.reduce((sum, file) => sum + sizeOf(file) + sizeOf(`${file}-wal`), 0),
});

/** Quick enough for a list: the file is neither checked whole nor kept open. */
export function factsOfFile(file: string): RecordingFacts {
  const reader = new RecordingReader(file, false);
  try {
    return factsOf(reader.info(), [file]);
  } finally {
    reader.close();
  }
}
