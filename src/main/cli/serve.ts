import { resolve } from 'node:path';
import { Failure, errorText, message } from '../../shared/message';
import { builtFile, dataFolder } from '../installation';
import { startServer } from '../server/server';
import { dataFolderHost } from '../studio/data-folder';
import { Studio } from '../studio/studio';
import { print, tell, untilStopped } from './terminal';

export const DEFAULT_PORT = 8018;

const cannotListen = (port: number, error: unknown): Failure =>
  new Failure('cli.cannotListen', { port: `${port}`, detail: errorText(error) });

export async function serve(flags: { port?: number; data?: string; demo?: boolean }): Promise<void> {
  const folder = flags.data ? resolve(flags.data) : dataFolder();
  const studio = new Studio(folder, dataFolderHost(folder));
  const stopped = untilStopped();
  try {
    const listenOn = (port: number): ReturnType<typeof startServer> =>
      startServer(studio, builtFile('../renderer'), port);
    const server = await listenOn(flags.port ?? DEFAULT_PORT).catch((error: unknown) => {
      if (flags.port !== undefined) throw cannotListen(flags.port, error);
      return listenOn(0);
    });
    studio.on('notice', (notice) => tell(notice.message));
    studio.start(flags.demo ?? false);
    print(server.url);
    tell(message('cli.serving', { folder }));
    await stopped;
    server.close();
  } finally {
    if (!(await studio.close())) process.exitCode = 1;
  }
}
