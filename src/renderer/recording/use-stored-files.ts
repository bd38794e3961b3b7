import { useEffect, useState } from 'react';
import type { DiskUse, Download } from '../../shared/api';
import { reasonOf, type Message } from '../../shared/message';
import { isInBrowser } from '../controls/downloads';
import { call } from '../stores/connection';
import { useDialogs } from '../stores/dialogs';
import { useStudio } from '../stores/studio';

const LOOK_MS = 5000;

interface StoredFiles {
  use?: DiskUse;
  /** All but the recordings. Only a browser needs them. */
  downloads: Download[];
  problem?: Message;
}

async function read(): Promise<StoredFiles> {
  const [use, downloads] = await Promise.all([
    call('readDiskUse', {}),
    isInBrowser() ? call('listDownloads', {}) : [],
  ]);
  return { use, downloads: downloads.filter(({ kind }) => kind !== 'recording') };
}

/** Looks now and then, and at once when a recording or a dialog of this page may have made a file. */
export function useStoredFiles(): StoredFiles {
  const [files, setFiles] = useState<StoredFiles>({ downloads: [] });
  const running = useStudio((state) => state.app!.recording?.file);
  const hasDialog = useDialogs((dialogs) => dialogs.length > 0);
  useEffect(() => {
    let isOn = true;
    const look = (): void =>
      void read()
        .then(
          (found) => isOn && setFiles(found),
          (error: unknown) => isOn && setFiles((old) => ({ ...old, problem: reasonOf(error) })),
        )
        .finally(() => setTimeout(() => isOn && look(), LOOK_MS));
    look();
    return () => void (isOn = false);
  }, [running, hasDialog]);
  return files;
}
