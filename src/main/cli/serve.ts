import { message } from '../../shared/message';
import { openStudio } from '../startup/open-studio';
import { dataFolderHost } from '../studio/data-folder';
import type { ServiceFlags } from '../studio/service';
import type { Studio } from '../studio/studio';
import { logUncaughtErrorsTo } from '../uncaught-errors';
import { folderOf } from './open-board';
import { print, tell, untilStopped } from './terminal';
import { feedWatchdog } from './watchdog';

export interface ServeFlags {
  port?: number;
  data?: string;
  demo?: boolean;
}

/** Prints the server's links. Gives false if it could not listen even on loopback; a notice has then said why. */
function announceLinks(studio: Studio): boolean {
  const { full, viewOnly } = studio.services.secretsOf('network');
  if (!full) return false;
  const { warning } = studio.services.views.network;
  print(full);
  tell(message('cli.serving', { folder: studio.dataFolder }));
  tell(message('network.viewLinkIs', { link: viewOnly! }));
  if (warning) tell(warning);
  return true;
}

export async function serve(flags: ServeFlags, serviceFlags: ServiceFlags): Promise<void> {
  const folder = folderOf(flags);
  const stopped = untilStopped();
  feedWatchdog();
  const studio = await openStudio({
    folder,
    host: dataFolderHost(folder),
    flags: { ...serviceFlags, port: flags.port?.toString() },
    demo: flags.demo ?? false,
    onNotice: (notice) => tell(notice.message),
  });
  logUncaughtErrorsTo(studio.log);
  try {
    if (announceLinks(studio)) await stopped;
    else process.exitCode = 1;
  } finally {
    if (!(await studio.close())) process.exitCode = 1;
  }
}
