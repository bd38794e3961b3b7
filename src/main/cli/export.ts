import { languageFor } from '../../shared/locales/languages';
import { Failure, message, reasonOf } from '../../shared/message';
import { EXCEL_MAX_ROWS } from '../../shared/traces';
import { systemLocale } from '../installation';
import type { ExportJob, Extract } from '../recording/export/export';
import { RecordingThread } from '../recording/worker-client';
import { UsageError, tell, untilStopped, writeStderr } from './terminal';
import type { TypedTime } from './typed-time';

/** What `export` and `report` both let the user choose. */
export interface ExtractFlags {
  from?: TypedTime;
  to?: TypedTime;
  boards?: string[];
  channels?: string[];
  force?: boolean;
}

interface ExportFlags extends ExtractFlags {
  german?: boolean;
  average?: number;
  events?: boolean;
  units?: boolean;
}

/** A spreadsheet expects the system's number format, which can be German while our messages are English. */
function isGermanSystem(): boolean {
  const { LC_ALL, LC_NUMERIC, LANG } = process.env;
  const numberLocale = LC_ALL || LC_NUMERIC || LANG || Intl.NumberFormat().resolvedOptions().locale;
  return [systemLocale(), numberLocale].some((locale) => languageFor('system', locale) === 'de');
}

/** A board or channel that the recording lacks is wrong usage, not a failed export. */
function rethrowAsUsage(error: unknown): never {
  const { key, params } = reasonOf(error);
  throw key === 'export.unknownBoard' || key === 'export.unknownChannel'
    ? new UsageError(key, params)
    : error;
}

export function extractOf(paths: string[], flags: ExtractFlags): Extract {
  const from = flags.from?.ms ?? 0;
  const to = flags.to?.ms ?? Infinity;
  for (const time of [flags.from, flags.to]) if (time?.remark) tell(time.remark);
  if (from > to) throw new UsageError('cli.rangeReversed');
  const { boards, channels, force = false } = flags;
  return {
    recording: paths.slice(0, -1),
    file: paths.at(-1)!,
    range: { from, to },
    overwrite: force,
    boards,
    channels,
  };
}

/** Tells of progress and of files that cannot be read, and lets Ctrl+C cancel the work. */
export async function inThread(
  work: (thread: RecordingThread) => Promise<number | null>,
): Promise<{ written: number; problems: number }> {
  const thread = new RecordingThread();
  let problems = 0;
  thread.onProblem = (problem) => {
    problems++;
    tell(problem);
  };
  if (process.stderr.isTTY)
    thread.onProgress = (fraction) => writeStderr(`${Math.floor(100 * fraction)} %\r`);
  void untilStopped().then(() => thread.call('cancelExport').catch(() => undefined));
  const written = await work(thread)
    .catch(rethrowAsUsage)
    .finally(() => thread.stop());
  if (written === null) throw new Failure('export.cancelled');
  return { written, problems };
}

/** The last of `paths` is the table to write. */
export async function exportRecording(paths: string[], flags: ExportFlags): Promise<void> {
  const file = paths.at(-1)!;
  if (paths.length < 2 || (paths.length > 2 && file.endsWith('.sqlite')))
    throw new UsageError('run.noTarget');
  const job: ExportJob = {
    ...extractOf(paths, flags),
    form: flags.german ? 'german' : 'international',
    intervalMs: flags.average && flags.average * 1000,
    events: flags.events,
    units: flags.units,
  };
  const { written: rows, problems } = await inThread((thread) => thread.call('exportCsv', job));
  tell(message('export.done', { rows, file }));
  if (!flags.german && isGermanSystem()) tell(message('export.tryGerman'));
  if (rows >= EXCEL_MAX_ROWS) tell(message('export.pastExcel', { most: EXCEL_MAX_ROWS }));
  if (problems > 0) throw new Failure('run.incomplete', { file, count: problems });
}
