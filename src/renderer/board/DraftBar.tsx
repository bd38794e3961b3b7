import { Button, Progress } from '@mantine/core';
import { Undo2 } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import type { BoardView } from '../../shared/board';
import { Changing } from '../controls/Changing';
import { IconButton } from '../controls/indicators';
import { attempt } from '../stores/connection';
import { discardDraft, undoDraft, type Draft } from '../stores/draft';
import { revertFields, useHasTypedText } from '../stores/typed-fields';
import { say, t } from '../text';
import { applyDraft } from '../draft/profile-actions';

export function DraftBar({
  board,
  draft,
  children,
}: {
  board: BoardView;
  draft: Draft;
  children: ReactNode;
}): ReactElement {
  const { id, progress, status } = board;
  const count = draft.changes.length;
  const hasTypedText = useHasTypedText();
  const isUntouched = count === 0 && !hasTypedText;
  return (
    <div className="draft-bar" data-changed={count > 0 || undefined}>
      <div className="row draft-status">
        {progress ? (
          <>
            <span role="status">{say(progress.step)}</span>
            <Progress className="grow" aria-label={say(progress.step)} value={100 * progress.fraction} />
          </>
        ) : (
          children
        )}
      </div>
      <Changing>
        <div className="row draft-actions">
          <span className="badge" role="status" data-kind={count > 0 ? 'draft' : 'plain'}>
            {count > 0 ? t('draft.count', { count }) : t('draft.none')}
          </span>
          <IconButton
            icon={Undo2}
            label={t('draft.undo')}
            disabled={!draft.canUndo}
            onClick={() => undoDraft(id)}
          />
          <Button
            variant="default"
            disabled={isUntouched}
            onClick={() => {
              revertFields();
              discardDraft(id);
            }}
          >
            {t('draft.discard')}
          </Button>
          <Button
            disabled={isUntouched || status.state !== 'live' || progress !== null}
            onClick={() => attempt(() => applyDraft(id))}
          >
            {t('draft.apply')}
          </Button>
        </div>
      </Changing>
    </div>
  );
}
