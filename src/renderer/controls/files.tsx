import { Button, FileButton } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { FILE_TYPES, type FileKind } from '../../shared/api';
import { CONTINUOUS_RUN } from '../../shared/traces';
import { CancelButton, Dialog } from './Dialog';
import { DownloadLink, download, isInBrowser } from './downloads';
import { Note } from './indicators';
import { RecordingFacts } from './RecordingFacts';
import { call, toast } from '../stores/connection';
import { openDialog } from '../stores/dialogs';
import { useApp } from '../stores/studio';
import { fileNameOf, t } from '../text';

interface PickerProps {
  kind: FileKind;
  files: string[];
  saveAs?: string;
  close(file?: string): void;
  /** With this, the file may also come from the browser's own device. */
  onUpload?(file: File): void;
}

/** A browser has no dialog for the server's files. */
function DataFolderPicker({ kind, files, saveAs, close, onUpload }: PickerProps): ReactElement {
  const [typed, setTyped] = useState(saveAs ?? '');
  const { extension, folder } = FILE_TYPES[kind];
  const { dataFolder } = useApp();
  const name = typed.endsWith(`.${extension}`) ? typed : `${typed}.${extension}`;
  const isSaving = saveAs !== undefined;
  return (
    <Dialog title={t(`file.kind.${kind}`)} onClose={close}>
      {onUpload && (
        <FileButton accept={`.${extension}`} onChange={(file) => file && onUpload(file)}>
          {(props) => <Button {...props}>{t('upload.profile')}</Button>}
        </FileButton>
      )}
      <p className="muted folder-name">{t('files.folder', { folder: `${dataFolder}/${folder}` })}</p>
      {!isSaving && files.length === 0 && <Note>{t('files.none')}</Note>}
      <div className="choices">
        {files.map((file) => (
          <div key={file} className="file-choice">
            <button className="choice grow" onClick={() => (isSaving ? setTyped(file) : close(file))}>
              {fileNameOf(file)}
              {kind === 'recording' && <RecordingFacts file={file} />}
            </button>
            {!isSaving && <DownloadLink kind={kind} file={file} />}
          </div>
        ))}
      </div>
      {isSaving && (
        <form
          className="row"
          onSubmit={(event) => {
            event.preventDefault();
            close(name);
          }}
        >
          <input
            className="input grow"
            data-autofocus
            required
            aria-label={t('files.name')}
            value={typed}
            onChange={({ target }) => setTyped(target.value)}
          />
          <CancelButton onClick={close} />
          <Button type="submit" color={files.includes(name) ? 'red' : undefined}>
            {t(files.includes(name) ? 'files.replace' : 'common.save')}
          </Button>
        </form>
      )}
    </Dialog>
  );
}

const fileNameFor = (kind: FileKind, stem: string, suffix = ''): string =>
  `${stem.replace(/[^\p{L}\p{N} _-]+/gu, '_').slice(0, 80)}${suffix}.${FILE_TYPES[kind].extension}`;

/** With `stem`, asks where to save; else which file to open. */
export async function chooseFile(kind: FileKind, stem?: string): Promise<string | undefined> {
  const saveAs = stem === undefined ? undefined : fileNameFor(kind, stem);
  if (!isInBrowser()) return (await call('pickFile', { kind, saveAs })) ?? undefined;
  const listed = await call('listFiles', { kind });
  const files = saveAs === undefined ? listed : listed.filter((name) => name !== CONTINUOUS_RUN);
  return openDialog<string>((close) => (
    <DataFolderPicker kind={kind} files={files} saveAs={saveAs} close={close} />
  ));
}

/** The name of a profile that main can read, or one that a browser uploads. */
export async function chooseProfile(): Promise<string | File | undefined> {
  if (!isInBrowser()) return chooseFile('profile');
  const files = await call('listFiles', { kind: 'profile' });
  return openDialog<string | File>((close) => (
    <DataFolderPicker kind="profile" files={files} close={close} onUpload={close} />
  ));
}

/** Where to write an export. A browser is not asked: it gets a name that is free, and then the download. */
export async function chooseTarget(kind: FileKind, stem: string): Promise<string | undefined> {
  if (!isInBrowser()) return chooseFile(kind, stem);
  // Some file systems do not tell capitals from small letters.
  const taken = new Set((await call('listFiles', { kind })).map((name) => name.toLowerCase()));
  let file = fileNameFor(kind, stem);
  for (let number = 2; taken.has(file.toLowerCase()); number++) file = fileNameFor(kind, stem, `_${number}`);
  return file;
}

/** Says that main has written the file, and gives a browser its copy. */
export async function handOver(
  kind: FileKind,
  file: string,
  text = t('files.saved', { file: fileNameOf(file) }),
): Promise<void> {
  toast(text);
  if (isInBrowser()) await download(kind, file);
}

export async function saveAsFile(
  kind: 'png' | 'text' | 'html',
  stem: string,
  content: Uint8Array | string,
): Promise<void> {
  const file = await chooseTarget(kind, stem);
  if (!file) return;
  await call('saveFile', {
    kind,
    file,
    bytes: typeof content === 'string' ? new TextEncoder().encode(content) : content,
  });
  await handOver(kind, file);
}
