import { lstat, open, rename, rm, stat } from 'node:fs/promises';
import { labelOf } from '../../shared/channels';
import { Failure, type Message } from '../../shared/message';
import { USUAL_DECIMALS, fineDecimalsOf } from '../../shared/numbers';
import type { TimeRange } from '../../shared/traces';
import { onFile } from '../file-errors';
import { DIALECTS, csvText, type CsvForm } from './csv';
import { isRecording } from './database';
import { Averager, sampleLines, type Line } from './export-lines';
import { requireNotBeingWritten } from './locks';
import { Run, overlaps, tracesOf } from './run';

export interface ExportJob {
  /** A file, a folder of them, or several of either. */
  recording: string | string[];
  file: string;
  form: CsvForm;
  range?: TimeRange;
  /** Averages over intervals of this length. */
  intervalMs?: number;
  overwrite: boolean;
}

export interface ExportControl {
  onProgress(fraction: number): void;
  /** A file of a run could not be read, or not to its end. The others are exported. */
  onProblem?(problem: Message): void;
  isCancelled(): boolean;
}

const CHUNK_SAMPLES = 4000;

async function checkTarget({ file, overwrite }: ExportJob, run: Run): Promise<void> {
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

async function writeCsv(
  run: Run,
  job: ExportJob,
  write: (text: string) => Promise<void>,
  control: ExportControl,
): Promise<number | null> {
  const { start, separator, lineEnd, timeHeadings, time, number } = DIALECTS[job.form];
  const asked = job.range ?? { from: 0, to: Infinity };
  const files = run.files.filter(({ info }) => overlaps(info, asked));
  // A channel that only files outside the range have gets no column.
  const traces = tracesOf(files.length > 0 ? files : run.files);
  const range = {
    from: Math.max(asked.from, files[0]?.info.from ?? 0),
    to: Math.min(asked.to, Math.max(...files.map(({ info }) => info.to))),
  };
  const hasSeveralBoards = traces.some(({ board }) => board !== traces[0]!.board);
  const headings = traces.map(({ board, channel }) =>
    csvText(
      `${hasSeveralBoards ? `${board}: ` : ''}${labelOf(channel)}${channel.unit && ` [${channel.unit}]`}`,
    ),
  );
  let text = start + [...timeHeadings, ...headings].join(separator) + lineEnd;
  let [rows, samples, firstTime] = [0, 0, NaN];
  const add = (line: Line | undefined): void => {
    if (!line) return;
    if (rows++ === 0) firstTime = line.time;
    text +=
      time(line.time, line.time - firstTime) + separator + line.values.map(number).join(separator) + lineEnd;
  };
  const decimals = traces.map(({ channel }) => fineDecimalsOf(channel.step) ?? USUAL_DECIMALS);
  const keys = traces.map(({ key }) => key);
  const averager = job.intervalMs ? new Averager(job.intervalMs, decimals) : undefined;
  for (const line of sampleLines(files, keys, range)) {
    add(averager ? averager.add(line) : line);
    if (++samples % CHUNK_SAMPLES !== 0) continue;
    await write(text);
    await new Promise(setImmediate);
    text = '';
    if (control.isCancelled()) return null;
    control.onProgress((line.time - range.from) / (range.to - range.from));
  }
  add(averager?.finish());
  await write(text);
  return rows;
}

/** Gives the number of rows, or null if cancelled. The file appears only when it is whole. */
export async function exportCsv(job: ExportJob, control: ExportControl): Promise<number | null> {
  const run = new Run([job.recording].flat());
  run.refresh();
  const partial = `${job.file}.${process.pid}.part`;
  try {
    return await onFile(job.file, async () => {
      await checkTarget(job, run);
      const handle = await open(partial, 'wx');
      const rows = await writeCsv(run, job, (text) => handle.writeFile(text), control).finally(() =>
        handle.close(),
      );
      if (rows === null) return null;
      for (const problem of run.problems) {
        if (run.isOneFile) throw Failure.from(problem);
        control.onProblem?.(problem);
      }
      // A recording may have begun there meanwhile.
      requireNotBeingWritten(job.file);
      await rename(partial, job.file);
      return rows;
    });
  } finally {
    await rm(partial, { force: true }).catch(() => undefined);
  }
}
