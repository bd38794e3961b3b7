import type { Notice } from '../../shared/studio-events';
import { ownFolder } from '../local/ownership';
import type { Host } from '../studio/host';
import type { ServiceFlags } from '../studio/service';
import { Studio } from '../studio/studio';
import { SERVICES } from './service-flags';

interface Opening {
  folder: string;
  host: Host;
  flags: ServiceFlags;
  demo: boolean;
  onNotice?(notice: Notice): void;
}

/** The one way to start, for the desktop app and the server alike. If it throws, no board was touched. */
export async function openStudio({ folder, host, flags, demo, onNotice }: Opening): Promise<Studio> {
  // The folder is locked before its settings are read, or saving them could undo another owner's last change.
  const ownership = await ownFolder(folder, host.kind);
  const studio = new Studio(folder, host, () => ownership.release(), undefined, demo);
  if (onNotice) studio.on('notice', onNotice);
  try {
    await studio.services.start(SERVICES, flags);
  } catch (error) {
    await studio.close();
    throw error;
  }
  studio.start(demo);
  ownership.admitCommands(studio);
  return studio;
}
