import { lstat, open, rename, rm, stat } from 'node:fs/promises';
import { labelOf } from '../../shared/channels';
import { Failure } from '../../shared/message';
import { USUAL_DECIMALS, fineDecimalsOf, roundTo } from '../../shared/numbers';
import type { TimeRange } from '../../shared/traces';
import { onFile } from '../file-errors';
import { DIALECTS, csvText, type CsvForm } from './csv';
import { damaged } from './database';
import { RecordingReader, traceKey } from './reader';

export interface ExportJob {
  recording: string;
  file: string;
  form: CsvForm;
  range?: TimeRange;
  /** Averages over intervals of this length. */
  intervalMs?: number;
  overwrite: boolean;
}

export interface ExportControl {
  onProgress(fraction: number): void;
  isCancelled(): boolean;
}

interface Line {
  time: number;
  values: number[];
}

const CHUNK_SAMPLES = 4000;

/** The rows of all streams in time order, spread over the columns that `keys` names. */
function* mergedLines(
  reader: RecordingReader,
  keys: string[],
  range: TimeRange,
  file: string,
): Generator<Line> {
  try {
    const sources = reader.streams.map((stream) => {
      const rows = stream.rows(reader.toTicks(range.from), reader.toTicks(range.to) + 1);
      const places = stream.layout.channels.map((channel) => keys.indexOf(traceKey(stream.board, channel)));
      return { layout: stream.layout, places, rows, next: rows.next() };
    });
    for (;;) {
      let first: (typeof sources)[number] | undefined;
      for (const source of sources) {
        if (!source.next.done && (!first || source.next.value[0]! < first.next.value[0])) first = source;
      }
      if (!first || first.next.done) return;
      const [{ layout, places }, row] = [first, first.next.value];
      const values = new Array<number>(keys.length).fill(NaN);
      places.forEach((place, channel) => (values[place] = layout.valueOf(channel, row[channel + 1]!)));
      first.next = first.rows.next();
      yield { time: reader.toMs(row[0]!), values };
    }
  } catch (error) {
    throw damaged(file, error);
  }
}

/** Collects the mean of each column over one interval at a time. */
class Averager {
  private start = NaN;
  private sums: number[] = [];
  private counts: number[] = [];

  constructor(
    private readonly intervalMs: number,
    private readonly decimals: number[],
  ) {}

  /** Gives the line of the interval that this sample leaves behind, if it does. */
  add({ time, values }: Line): Line | undefined {
    const start = Math.floor(time / this.intervalMs) * this.intervalMs;
    const finished = start === this.start ? undefined : this.finish();
    if (start !== this.start)
      [this.start, this.sums, this.counts] = [start, values.map(() => 0), values.map(() => 0)];
    values.forEach((value, column) => {
      if (Number.isNaN(value)) return;
      this.sums[column]! += value;
      this.counts[column]!++;
    });
    return finished;
  }

  finish(): Line | undefined {
    if (Number.isNaN(this.start)) return undefined;
    return {
      time: this.start,
      values: this.sums.map((sum, column) => roundTo(sum / this.counts[column]!, this.decimals[column]!)),
    };
  }
}

async function checkTarget({ file, recording, overwrite }: ExportJob): Promise<void> {
  if (!(await lstat(file).catch(() => undefined))) return;
  const [target, source] = await Promise.all([stat(file), stat(recording)]);
  if (target.ino === source.ino && target.dev === source.dev) throw new Failure('export.ontoRecording');
  if (!target.isFile()) throw new Failure('file.isFolder', { file });
  if (!overwrite) throw new Failure('file.exists', { file });
}

async function writeCsv(
  reader: RecordingReader,
  job: ExportJob,
  write: (text: string) => Promise<void>,
  control: ExportControl,
): Promise<number | null> {
  const { start, separator, lineEnd, timeHeadings, time, number } = DIALECTS[job.form];
  const { traces, ...info } = reader.info();
  const range = {
    from: Math.max(info.from, job.range?.from ?? 0),
    to: Math.min(info.to, job.range?.to ?? Infinity),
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
  const averager = job.intervalMs ? new Averager(job.intervalMs, decimals) : undefined;
  for (const line of mergedLines(
    reader,
    traces.map(({ key }) => key),
    range,
    job.recording,
  )) {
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
  const reader = new RecordingReader(job.recording);
  const partial = `${job.file}.${process.pid}.part`;
  try {
    return await onFile(job.file, async () => {
      await checkTarget(job);
      const handle = await open(partial, 'wx');
      const rows = await writeCsv(reader, job, (text) => handle.writeFile(text), control).finally(() =>
        handle.close(),
      );
      if (rows !== null) await rename(partial, job.file);
      return rows;
    });
  } finally {
    reader.close();
    await rm(partial, { force: true }).catch(() => undefined);
  }
}
