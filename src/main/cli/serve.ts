import { resolve } from 'node:path';
import { message } from '../../shared/message';
import { dataFolder } from '../installation';
import { openStudio } from '../startup/open-studio';
import { dataFolderHost } from '../studio/data-folder';
import type { ServiceFlags } from '../studio/service';
import { print, tell, untilStopped } from './terminal';

export interface ServeFlags {
  port?: number;
  data?: string;
  demo?: boolean;
}

export async function serve(flags: ServeFlags, serviceFlags: ServiceFlags): Promise<void> {
  const folder = flags.data ? resolve(flags.data) : dataFolder();
  const stopped = untilStopped();
  const studio = await openStudio({
    folder,
    host: dataFolderHost(folder),
    flags: { ...serviceFlags, port: flags.port?.toString() },
    demo: flags.demo ?? false,
    onNotice: (notice) => tell(notice.message),
  });
  const { full, viewOnly } = studio.services.secretsOf('network');
  // Without links it could not listen even on loopback, and a notice has said why.
  if (full) {
    const { warning } = studio.services.views.network;
    print(full);
    tell(message('cli.serving', { folder }));
    tell(message('network.viewLinkIs', { link: viewOnly! }));
    if (warning) tell(warning);
    await stopped;
  }
  if (!(await studio.close()) || !full) process.exitCode = 1;
}
