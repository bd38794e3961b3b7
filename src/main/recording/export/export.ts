import { shownValue, type ChannelInfo } from '../../../shared/channels';
import { USUAL_DECIMALS, fineDecimalsOf } from '../../../shared/numbers';
import type { TimeRange, TraceInfo } from '../../../shared/traces';
import { DIALECTS, type CsvForm } from './csv';
import { chooseTraces, type TraceChoice } from './choice';
import { eventLines } from './events';
import { intervalsOf } from './intervals';
import { Averager, sampleLines } from './lines';
import { CsvTable } from './table';
import { writeWhole, type ExportControl, type Target } from './target';
import { Run, overlaps, tracesOf, type ReadableFile } from '../read/run';

/** What is taken from recordings, and where it goes. */
export interface Extract extends TraceChoice, Target {
  /** A file, a folder of them, or several of either. */
  recording: string | string[];
  range?: TimeRange;
}

export interface ExportJob extends Extract {
  form: CsvForm;
  /** Averages over intervals of this length. */
  intervalMs?: number;
  /** Values in the units that the window shows, where a board reports raw bytes. */
  units?: boolean;
  events?: boolean;
}

/** So many lines are read between two looks at whether to go on. */
const CHUNK_LINES = { samples: 4000, sums: 40 };
/** A shorter interval holds too few whole buckets of a summary with sums. */
const MIN_SUMMED_MS = 30_000;

/** A channel that only files outside the range have gets no column, unless that would leave none. */
export function columnsOf(run: Run, filesInRange: ReadableFile[], choice: TraceChoice): TraceInfo[] {
  const chosen = chooseTraces(run.traces, choice);
  const present = tracesOf(filesInRange);
  const isNamed = choice.boards ?? choice.channels;
  const columns = isNamed
    ? chosen.flatMap(({ key }) => present.filter((trace) => trace.key === key))
    : present.filter(({ key }) => chosen.some((trace) => trace.key === key));
  return columns.length > 0 ? columns : chosen;
}

/** Means are taken of values that are not rounded yet. */
export const exactlyShown = ({ shown }: ChannelInfo, value: number): number =>
  shown ? value * shown.factor + shown.offset : value;

async function writeCsv(
  run: Run,
  job: ExportJob,
  write: (bytes: Buffer) => Promise<void>,
  control: ExportControl,
): Promise<number | null> {
  const dialect = DIALECTS[job.form];
  const asked = job.range ?? { from: 0, to: Infinity };
  const files = run.files.filter(({ info }) => overlaps(info, asked));
  const traces = columnsOf(run, files, job);
  const range = {
    from: Math.max(asked.from, files[0]?.info.from ?? 0),
    to: Math.min(asked.to, Math.max(...files.map(({ info }) => info.to))),
  };
  const boards = new Set(['', ...traces.map(({ board }) => board)]);
  const isOfAllBoards = !(job.traces ?? job.boards ?? job.channels);
  const events = job.events
    ? eventLines(run.files, asked, dialect.language).filter(({ board }) => isOfAllBoards || boards.has(board))
    : undefined;
  const table = new CsvTable(dialect, traces, job.units ?? false, events);
  const decimals = traces.map(({ channel: { step, shown } }) =>
    Math.max(fineDecimalsOf(step) ?? USUAL_DECIMALS, job.units && shown ? shown.decimals : 0),
  );
  const { intervalMs = 0 } = job;
  const intervals = intervalMs ? intervalsOf(intervalMs, dialect.isLocal) : undefined;
  const averager = intervals && new Averager(intervals, decimals);
  const summedOver = Number.isInteger(intervalMs) && intervalMs >= MIN_SUMMED_MS ? intervals : undefined;
  const chunk = summedOver ? CHUNK_LINES.sums : CHUNK_LINES.samples;
  const convert = job.units ? (averager ? exactlyShown : shownValue) : undefined;
  let samples = 0;
  for (const sample of sampleLines(files, {
    keys: traces.map(({ key }) => key),
    range,
    convert,
    summedOver,
  })) {
    const line = averager ? averager.add(sample) : sample;
    if (line) table.add(line);
    if (++samples % chunk !== 0) continue;
    await write(table.take());
    await new Promise(setImmediate);
    if (control.isCancelled()) return null;
    control.onProgress((sample.time - range.from) / (range.to - range.from));
  }
  const last = averager?.finish();
  if (last) table.add(last);
  table.addEventsBefore(Infinity);
  await write(table.take());
  return table.rows;
}

/** Gives the number of rows, or null if cancelled. The file appears only when it is whole. */
export async function exportCsv(job: ExportJob, control: ExportControl): Promise<number | null> {
  const run = new Run([job.recording].flat());
  run.refresh();
  return writeWhole(job, run, control, (write) => writeCsv(run, job, write, control));
}
