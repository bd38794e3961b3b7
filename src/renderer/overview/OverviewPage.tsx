import type { ReactElement } from 'react';
import { boardName } from '../../shared/board';
import { useStudio } from '../stores/studio';
import { t } from '../text';

export function OverviewPage(): ReactElement {
  const boards = useStudio((state) => state.boards);
  return (
    <div className="stack">
      <h1>{t('command.overview')}</h1>
      {Object.values(boards).map((board) => (
        <div key={board.id} className="card">
          <h2>{boardName(board)}</h2>
          <span className="state" data-state={board.status.state}>
            {t(`state.${board.status.state}`)}
          </span>
        </div>
      ))}
    </div>
  );
}
