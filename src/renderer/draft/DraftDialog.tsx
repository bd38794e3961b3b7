import { Button } from '@mantine/core';
import type { ReactElement, ReactNode } from 'react';
import type { BoardView } from '../../shared/board';
import { Dialog, DoneButton } from '../controls/Dialog';
import { attempt } from '../stores/connection';
import { useDraft, type Draft } from '../stores/draft';
import { useStudio } from '../stores/studio';
import { t } from '../text';
import { applyDraft } from './profile-actions';

interface Props<P> {
  id: string;
  title: string;
  width?: number;
  close(): void;
  children(draft: Draft<P>, board: BoardView): ReactNode;
}

function Editor<P>({
  id,
  title,
  width = 620,
  close,
  children,
  board,
}: Props<P> & { board: BoardView }): ReactElement {
  const draft = useDraft(id, board.profile!);
  return (
    <Dialog
      title={title}
      width={width}
      onClose={close}
      actions={
        <>
          <span className="muted grow">
            {draft.changes.length > 0 && t('draft.count', { count: draft.changes.length })}
          </span>
          <DoneButton onClick={close} text={draft.changes.length > 0 ? t('draft.keep') : undefined} />
          <Button
            disabled={board.status.state !== 'live'}
            onClick={() => attempt(async () => (await applyDraft(id)) && close())}
          >
            {t('draft.apply')}
          </Button>
        </>
      }
    >
      {children(draft as Draft<P>, board)}
    </Dialog>
  );
}

/** A dialog that edits the board's draft. Closing it keeps the draft. */
export function DraftDialog<P>(props: Props<P>): ReactNode {
  const board = useStudio((state) => state.boards[props.id]);
  return board?.profile && <Editor {...props} board={board} />;
}
