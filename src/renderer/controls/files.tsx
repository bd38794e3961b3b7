import { Button } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { FILE_TYPES, type FileKind } from '../../shared/api';
import { CONTINUOUS_RUN } from '../../shared/traces';
import { CancelButton, Dialog } from './Dialog';
import { Note } from './indicators';
import { RecordingFacts } from './RecordingFacts';
import { call, toast } from '../stores/connection';
import { openDialog } from '../stores/dialogs';
import { useApp, useStudio } from '../stores/studio';
import { fileNameOf, t } from '../text';

interface PickerProps {
  kind: FileKind;
  files: string[];
  saveAs?: string;
  close(file?: string): void;
}

/** A browser has no dialog for the server's files. */
function DataFolderPicker({ kind, files, saveAs, close }: PickerProps): ReactElement {
  const [typed, setTyped] = useState(saveAs ?? '');
  const { extension, folder } = FILE_TYPES[kind];
  const { dataFolder } = useApp();
  const name = typed.endsWith(`.${extension}`) ? typed : `${typed}.${extension}`;
  const isSaving = saveAs !== undefined;
  return (
    <Dialog title={t(`file.kind.${kind}`)} onClose={close}>
      <p className="muted">{t('files.folder', { folder: `${dataFolder}/${folder}` })}</p>
      {!isSaving && files.length === 0 && <Note>{t('files.none')}</Note>}
      <div className="choices">
        {files.map((file) => (
          <button key={file} className="choice" onClick={() => (isSaving ? setTyped(file) : close(file))}>
            {fileNameOf(file)}
            {kind === 'recording' && <RecordingFacts file={file} />}
          </button>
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

/** With `stem`, asks where to save; else which file to open. */
export async function chooseFile(kind: FileKind, stem?: string): Promise<string | undefined> {
  const saveAs =
    stem === undefined
      ? undefined
      : `${stem.replace(/[^\p{L}\p{N} _-]+/gu, '_').slice(0, 80)}.${FILE_TYPES[kind].extension}`;
  if (useStudio.getState().app?.host === 'desktop')
    return (await call('pickFile', { kind, saveAs })) ?? undefined;
  const listed = await call('listFiles', { kind });
  const files = saveAs === undefined ? listed : listed.filter((name) => name !== CONTINUOUS_RUN);
  return openDialog<string>((close) => (
    <DataFolderPicker kind={kind} files={files} saveAs={saveAs} close={close} />
  ));
}

export async function saveAsFile(
  kind: 'png' | 'text' | 'html',
  stem: string,
  content: Uint8Array | string,
): Promise<void> {
  const file = await chooseFile(kind, stem);
  if (!file) return;
  await call('saveFile', {
    kind,
    file,
    bytes: typeof content === 'string' ? new TextEncoder().encode(content) : content,
  });
  toast(t('files.saved', { file: fileNameOf(file) }));
}
