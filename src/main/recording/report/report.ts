import type { Language } from '../../../shared/locales/languages';
import { Failure } from '../../../shared/message';
import type { TimeRange } from '../../../shared/traces';
import { onFile } from '../../file-errors';
import { eventLines } from '../export/events';
import { columnsOf, type Extract } from '../export/export';
import { checkTarget, tellProblems, writeWhole, type ExportControl } from '../export/target';
import { Run, overlaps } from '../read/run';
import { alarmsOf, type Journal } from './alarms';
import { findingsOf } from './findings';
import { pageOf } from './page';
import { wordingFor, type Wording } from './wording';

export interface ReportJob extends Extract, Journal {
  language: Language;
  title?: string;
  remark?: string;
  /** The recording was made from the live history, and has only the present settings. */
  isLive?: boolean;
}

/**
 * A period that was asked for stays as it is, so that its unrecorded ends count, but it does not
 * reach into the future. An end that is left open, as 0 or Infinity, is that of the samples.
 */
function periodOf(run: Run, asked: TimeRange, { moment }: Wording): TimeRange {
  const filled = run.files.map(({ info }) => info).filter(({ samples }) => samples > 0);
  if (filled.length === 0) throw new Failure('export.nothing');
  const first = Math.min(...filled.map(({ from }) => from));
  const last = Math.max(...filled.map(({ to }) => to));
  if (!filled.some((info) => overlaps(info, asked)))
    throw new Failure('report.emptyPeriod', { from: moment(first), to: moment(last) });
  const now = Date.now();
  const latest = Number.isFinite(asked.to) && run.files.at(-1)!.info.isComplete ? Math.max(last, now) : last;
  // A file that is still being written lags a little behind the clock, which is no gap.
  const isPast = asked.to < now - 5000;
  return { from: asked.from || first, to: isPast ? asked.to : Math.min(asked.to, latest) };
}

async function compose(
  run: Run,
  job: ReportJob,
  control: ExportControl,
  isForPdf: boolean,
): Promise<string | null> {
  const words = wordingFor(job.language);
  const asked = job.range ?? { from: 0, to: Infinity };
  const period = periodOf(run, asked, words);
  const files = run.files.filter(({ info }) => overlaps(info, period));
  const boards = await findingsOf(run, columnsOf(run, files, job), period, control);
  if (!boards) return null;
  const names = boards.map(({ name }) => name);
  // What happened just before the first sample or after the last belongs to a report of the whole recording.
  const events = eventLines(run.files, asked, job.language).filter(
    ({ board }) => !board || names.includes(board) || !(job.traces ?? job.boards ?? job.channels),
  );
  const recorded = events.filter(({ kind }) => kind === 'alarm');
  return pageOf(words, {
    ...job,
    isForPdf,
    period,
    boards,
    alarms: alarmsOf(job, recorded, files, names, period),
    events: events.filter(({ kind }) => kind !== 'alarm'),
    problems: run.problems,
  });
}

function runOf({ recording }: ReportJob): Run {
  const run = new Run([recording].flat());
  run.refresh();
  return run;
}

/** Writes the page. Gives its size in bytes, or null if it is cancelled. */
export function exportReport(job: ReportJob, control: ExportControl): Promise<number | null> {
  const run = runOf(job);
  return writeWhole(job, run, control, async (write) => {
    const page = await compose(run, job, control, false);
    if (page === null) return null;
    await write(Buffer.from(page));
    return Buffer.byteLength(page);
  });
}

/** The page for a caller that prints it into `job.file`, or null if it is cancelled. */
export async function reportPage(job: ReportJob, control: ExportControl): Promise<string | null> {
  const run = runOf(job);
  await onFile(job.file, () => checkTarget(job, run));
  const page = await compose(run, job, control, true);
  if (page !== null) tellProblems(run, control);
  return page;
}
