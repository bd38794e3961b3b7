import { Button } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { boardName } from '../../shared/board';
import { CancelButton, Dialog } from '../controls/Dialog';
import { CheckField } from '../controls/fields';
import { chooseFile } from '../controls/files';
import { call, toast } from '../stores/connection';
import { openDialog } from '../stores/dialogs';
import { showPage, useStudio } from '../stores/studio';
import { fileNameOf, t } from '../text';

export async function openRecording(): Promise<void> {
  const file = await chooseFile('recording');
  if (!file) return;
  await call('openRecording', { file });
  showPage({ kind: 'recording', file });
}

export async function toggleRecording(): Promise<void> {
  if (!useStudio.getState().app?.recording) return call('startRecording', {});
  const file = await call('stopRecording', {});
  if (file) toast(t('files.saved', { file: fileNameOf(file) }));
}

function BoardChoice({ close }: { close(boards?: string[]): void }): ReactElement {
  const boards = Object.values(useStudio((state) => state.boards));
  const [chosen, setChosen] = useState(boards.map(({ id }) => id));
  return (
    <Dialog
      title={t('recording.recordTo')}
      onClose={close}
      actions={
        <>
          <CancelButton onClick={close} />
          <Button disabled={chosen.length === 0} onClick={() => close(chosen)}>
            {t('recording.chooseFile')}
          </Button>
        </>
      }
    >
      {boards.length === 0 && <p className="muted">{t('recording.noBoard')}</p>}
      {boards.map((board) => (
        <CheckField
          key={board.id}
          label={`${boardName(board)} (${board.address})`}
          checked={chosen.includes(board.id)}
          onChange={(isOn) =>
            setChosen(isOn ? [...chosen, board.id] : chosen.filter((id) => id !== board.id))
          }
        />
      ))}
    </Dialog>
  );
}

export async function recordTo(): Promise<void> {
  const boards = await openDialog<string[]>((close) => <BoardChoice close={close} />);
  const file = boards && (await chooseFile('recording', t('recording.title')));
  if (file) await call('startRecording', { boards, file });
}
