import { resolve } from 'node:path';
import { Failure, errorText, message } from '../../shared/message';
import { builtFile, dataFolder } from '../installation';
import { startServer } from '../server/server';
import { openStudio } from '../startup/open-studio';
import { dataFolderHost } from '../studio/data-folder';
import type { ServiceFlags } from '../studio/service';
import { print, tell, untilStopped } from './terminal';

export const DEFAULT_PORT = 8018;

const cannotListen = (port: number, error: unknown): Failure =>
  new Failure('cli.cannotListen', { port: `${port}`, detail: errorText(error) });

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
    flags: serviceFlags,
    demo: flags.demo ?? false,
    onNotice: (notice) => tell(notice.message),
  });
  try {
    const listenOn = (port: number): ReturnType<typeof startServer> =>
      startServer(studio, builtFile('../renderer'), port);
    const server = await listenOn(flags.port ?? DEFAULT_PORT).catch((error: unknown) => {
      if (flags.port !== undefined) throw cannotListen(flags.port, error);
      return listenOn(0);
    });
    print(server.url);
    tell(message('cli.serving', { folder }));
    await stopped;
    server.close();
  } finally {
    if (!(await studio.close())) process.exitCode = 1;
  }
}
