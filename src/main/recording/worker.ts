import { parentPort } from 'node:worker_threads';
import { reasonOf, type Message } from '../../shared/message';
import type { TimeRange } from '../../shared/traces';
import { fileFailure } from '../file-errors';
import { copyRecording, sealAfterCrash } from './database';
import { removeRecording } from './write/disk';
import { exportCsv, type ExportJob } from './export/export';
import type { ExportControl } from './export/target';
import { factsOf, factsOfFile } from './read/facts';
import { addNote } from './write/notes';
import { RecordingReader } from './read/reader';
import { isFolder, recordingsIn } from './read/run';
import { RunReader } from './read/run-reader';
import { exportReport, reportPage, type ReportJob } from './report/report';
import { readSeriesMark } from './write/series-mark';
import { RecordingWriter, type Entry } from './write/writer';

// SQLite blocks, so all work on recordings is done here, off the thread that polls.

export type WorkerMessage =
  | { id: number; value: unknown }
  | { id: number; reason: Message }
  | { progress: number }
  | { problem: Message };

const post = (message: WorkerMessage): void => parentPort!.postMessage(message);

let writing: { writer: RecordingWriter; file: string } | undefined;
let reading: { reader: RecordingReader; file: string } | undefined;
/** A folder's reader holds no file open and notices changes by itself, so `closeReader` keeps it. */
let run: RunReader | undefined;
let isCancelled = false;

const control: ExportControl = {
  onProgress: (progress) => post({ progress }),
  onProblem: (problem) => post({ problem }),
  isCancelled: () => isCancelled,
};

const runOf = (folder: string): RunReader => (run?.source === folder ? run : (run = new RunReader(folder)));

function readerOf(file: string): RecordingReader | RunReader {
  if (isFolder(file)) {
    tasks.closeReader();
    return runOf(file);
  }
  if (reading?.file !== file) {
    tasks.closeReader();
    reading = { reader: new RecordingReader(file), file };
  }
  return reading.reader;
}

function onWriter(file: string, work: () => void): void {
  try {
    work();
  } catch (error) {
    const failed = writing;
    writing = undefined;
    failed?.writer.close();
    throw fileFailure(error, file);
  }
}

const tasks = {
  create: (file: string, startedMs: number, overwrite: boolean) =>
    onWriter(file, () => (writing = { writer: new RecordingWriter(file, startedMs, overwrite), file })),
  append: (entries: Entry[]) => writing && onWriter(writing.file, () => writing!.writer.append(entries)),
  finish(endedMs: number) {
    const finished = writing;
    writing = undefined;
    if (finished) onWriter(finished.file, () => finished.writer.close(endedMs));
  },
  sealAfterCrash,
  readSeriesMark,
  removeRecording,
  copyRecording,
  closeReader() {
    reading?.reader.close();
    reading = undefined;
  },
  info: (file: string) => readerOf(file).info(),
  facts: (file: string) =>
    isFolder(file) ? factsOf(runOf(file).info(), recordingsIn(file)) : factsOfFile(file),
  addNote: (file: string, time: number, text: string) =>
    addNote(isFolder(file) ? runOf(file).fileAt(time) : file, time, text),
  columns: (file: string, keys: string[], range: TimeRange, pixels: number) =>
    readerOf(file).columns(keys, range, pixels),
  stats: (file: string, keys: string[], range: TimeRange) => readerOf(file).stats(keys, range),
  values: (file: string, keys: string[], time: number) => readerOf(file).values(keys, time),
  exportCsv: (job: ExportJob) => exportCsv(job, control),
  exportReport: (job: ReportJob) => exportReport(job, control),
  reportPage: (job: ReportJob) => reportPage(job, control),
  cancelExport: () => void (isCancelled = true),
};

export type Tasks = typeof tasks;

parentPort!.on('message', ({ id, task, args }: { id: number; task: keyof Tasks; args: unknown[] }) => {
  new Promise((resolve) => resolve((tasks[task] as (...args: unknown[]) => unknown)(...args))).then(
    (value) => post({ id, value }),
    (error: unknown) => post({ id, reason: reasonOf(error) }),
  );
});
