import { languageFor } from '../../shared/locales/languages';
import { Failure, message, reasonOf } from '../../shared/message';
import { EXCEL_MAX_ROWS } from '../../shared/traces';
import { systemLocale } from '../installation';
import { RecordingThread } from '../recording/worker-client';
import { UsageError, tell, untilStopped, writeStderr } from './terminal';
import type { TypedTime } from './typed-time';

interface ExportFlags {
  german?: boolean;
  average?: number;
  from?: TypedTime;
  to?: TypedTime;
  boards?: string[];
  channels?: string[];
  events?: boolean;
  units?: boolean;
  force?: boolean;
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

/** The last of `paths` is the table to write. */
export async function exportRecording(paths: string[], flags: ExportFlags): Promise<void> {
  const recording = paths.slice(0, -1);
  const file = paths.at(-1)!;
  if (recording.length === 0 || (recording.length > 1 && file.endsWith('.sqlite')))
    throw new UsageError('run.noTarget');
  const { boards, channels, events, units } = flags;
  const from = flags.from?.ms ?? 0;
  const to = flags.to?.ms ?? Infinity;
  for (const time of [flags.from, flags.to]) if (time?.remark) tell(time.remark);
  if (from > to) throw new UsageError('cli.rangeReversed');
  const thread = new RecordingThread();
  let problems = 0;
  thread.onProblem = (problem) => {
    problems++;
    tell(problem);
  };
  if (process.stderr.isTTY)
    thread.onProgress = (fraction) => writeStderr(`${Math.floor(100 * fraction)} %\r`);
  void untilStopped().then(() => thread.call('cancelExport').catch(() => undefined));
  const rows = await thread
    .call('exportCsv', {
      recording,
      file,
      form: flags.german ? 'german' : 'international',
      range: { from, to },
      intervalMs: flags.average && flags.average * 1000,
      overwrite: flags.force ?? false,
      boards,
      channels,
      events,
      units,
    })
    .catch(rethrowAsUsage)
    .finally(() => thread.stop());
  if (rows === null) throw new Failure('export.cancelled');
  tell(message('export.done', { rows, file }));
  if (!flags.german && isGermanSystem()) tell(message('export.tryGerman'));
  if (rows >= EXCEL_MAX_ROWS) tell(message('export.pastExcel', { most: EXCEL_MAX_ROWS }));
  if (problems > 0) throw new Failure('run.incomplete', { file, count: problems });
}
