import type { Alarm } from '../../shared/alarms';
import { languageFor, type Language } from '../../shared/locales/languages';
import { Failure, message } from '../../shared/message';
import { readJournal } from '../alarms/journal-file';
import { systemLocale } from '../installation';
import { extractOf, inThread, type ExtractFlags } from './export';
import { folderOf } from './open-board';
import { UsageError, tell } from './terminal';

interface ReportFlags extends ExtractFlags {
  title?: string;
  remark?: string;
  language?: Language;
  german?: boolean;
  data?: string;
}

/** The recording has the alarms themselves, so a journal that cannot be read costs only their acknowledgements. */
async function journalIn(folder: string): Promise<Alarm[]> {
  try {
    return await readJournal(folder);
  } catch {
    tell(message('report.journalUnread', { folder }));
    return [];
  }
}

/** The last of `paths` is the page to write. */
export async function report(paths: string[], flags: ReportFlags): Promise<void> {
  if (paths.length < 2 || !/\.html?$/i.test(paths.at(-1)!)) throw new UsageError('report.noTarget');
  const folder = folderOf(flags);
  const job = {
    ...extractOf(paths, flags),
    title: flags.title,
    remark: flags.remark,
    language: flags.language ?? (flags.german ? 'de' : languageFor('system', systemLocale())),
    journal: await journalIn(folder),
    dataFolder: folder,
  };
  const { problems } = await inThread((thread) => thread.call('exportReport', job));
  tell(message('report.written', { file: job.file }));
  if (problems > 0) throw new Failure('run.incomplete', { file: job.file, count: problems });
}
