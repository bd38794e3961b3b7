import { dirname, join, resolve } from 'node:path';
import { BrowserWindow, dialog } from 'electron';
import { FILE_TYPES, type FileKind } from '../../shared/api';
import type { Translator } from '../../shared/locales/translator';
import { Failure } from '../../shared/message';
import { CONTINUOUS_RUN } from '../../shared/traces';
import { continuousRunIn, folderFor } from '../studio/data-folder';
import type { Host } from '../studio/host';
import { isManualWindow } from './manual';
import { printPdf } from './pdf';

interface Surroundings {
  dataFolder: string;
  recentFiles(): string[];
  translator(): Translator;
}

/**
 * The window may touch only files that the user has picked: to write, each time; to read, now or recently.
 * It may also read the recordings in the data folder.
 */
export function desktopHost({ dataFolder, recentFiles, translator }: Surroundings): Host {
  const granted = { read: new Set<string>(), write: new Set<string>() };
  const lastFolders = new Map<FileKind, string>();
  const run = resolve(continuousRunIn(dataFolder));
  return {
    kind: 'desktop',
    printPdf,
    nameOf: (path) => (path === run ? CONTINUOUS_RUN : path),
    async resolve(kind, name, purpose) {
      const path = name === CONTINUOUS_RUN ? run : resolve(name);
      if (kind === 'recording' && purpose === 'read' && [run, dirname(run)].includes(dirname(path)))
        return path;
      const isAllowed =
        purpose === 'write'
          ? granted.write.delete(path)
          : granted.read.has(path) || recentFiles().includes(path);
      if (!isAllowed) throw new Failure('file.notPicked', { file: name });
      return path;
    },
    async pick(kind, saveAs) {
      const window = BrowserWindow.getAllWindows().find((each) => !isManualWindow(each))!;
      const { t } = translator();
      const folder = lastFolders.get(kind) ?? (await folderFor(dataFolder, kind));
      const filters = [
        { name: t(`file.kind.${kind}`), extensions: [FILE_TYPES[kind].extension] },
        { name: t('file.kind.any'), extensions: ['*'] },
      ];
      const path =
        saveAs === undefined
          ? (await dialog.showOpenDialog(window, { defaultPath: folder, filters, properties: ['openFile'] }))
              .filePaths[0]
          : (
              await dialog.showSaveDialog(window, {
                defaultPath: join(folder, saveAs),
                filters,
                properties: ['showOverwriteConfirmation'],
              })
            ).filePath;
      if (!path) return null;
      granted[saveAs === undefined ? 'read' : 'write'].add(resolve(path));
      lastFolders.set(kind, dirname(path));
      return path;
    },
  };
}
