import { basename, dirname, join } from 'node:path';
import type { ServiceName } from '../../shared/services/registry';
import type { Storage } from '../storage';

export const demoFolderIn = (dataFolder: string): string => join(dataFolder, 'demo');

/** The demo shares the settings. Its journal, and all else that is stored beside them, goes into a folder of its own. */
export function demoStorage({ clock, disk }: Storage): Storage {
  const apart = (file: string): string =>
    basename(file).startsWith('settings.') ? file : join(demoFolderIn(dirname(file)), basename(file));
  return {
    clock,
    disk: {
      ...disk,
      read: (file) => disk.read(apart(file)),
      replace: (file, text) => disk.replace(apart(file), text),
      renameNow: (from, to) => disk.renameNow(apart(from), apart(to)),
      copyNow: (from, to) => disk.copyNow(apart(from), apart(to)),
    },
  };
}

/** What turns a service off and leaves its other settings. The server sends nothing by itself, and stays on. */
const TURNED_OFF: Partial<Record<ServiceName, object>> = {
  continuous: { isOn: false },
  mqtt: { url: '' },
  webhook: { url: '' },
  network: {},
};

/** A service's stored settings as the demo starts with them. One that is not listed above gets none of them. */
export const forDemo = (name: ServiceName, stored: object): object =>
  TURNED_OFF[name] ? { ...stored, ...TURNED_OFF[name] } : {};
