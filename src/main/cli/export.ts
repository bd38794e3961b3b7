import { Failure, message } from '../../shared/message';
import { EXCEL_MAX_ROWS } from '../../shared/traces';
import { RecordingThread } from '../recording/worker-client';
import { UsageError, tell, untilStopped, writeStderr } from './terminal';

interface ExportFlags {
  german?: boolean;
  average?: number;
  from?: number;
  to?: number;
  force?: boolean;
}

/** The last of `paths` is the table to write. */
export async function exportRecording(paths: string[], flags: ExportFlags): Promise<void> {
  const [recording, file] = [paths.slice(0, -1), paths.at(-1)!];
  if (recording.length === 0 || (recording.length > 1 && file.endsWith('.sqlite')))
    throw new UsageError('run.noTarget');
  const { from = 0, to = Infinity } = flags;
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
    })
    .finally(() => thread.stop());
  if (rows === null) throw new Failure('export.cancelled');
  tell(message('export.done', { rows, file }));
  if (rows >= EXCEL_MAX_ROWS) tell(message('export.pastExcel', { most: EXCEL_MAX_ROWS }));
  if (problems > 0) throw new Failure('run.incomplete', { file, count: problems });
}
