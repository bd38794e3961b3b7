import { Circle, Menu } from 'lucide-react';
import type { ReactElement } from 'react';
import { boardName, type BoardView } from '../../shared/board';
import { useViewOnly } from '../controls/Changing';
import { Flag, IconButton } from '../controls/indicators';
import { useApp, useStudio } from '../stores/studio';
import { say, t } from '../text';
import { AlarmsButton } from './AlarmsButton';

const useNamesOf = (matches: (board: BoardView) => unknown): string =>
  useStudio(({ boards }) => Object.values(boards).filter(matches).map(boardName).join(', '));

/** Stands in for the sidebar while that is away, so that hiding it hides no trouble. */
export function Rail({ onShow }: { onShow(): void }): ReactElement {
  const { recording, services } = useApp();
  const problem = recording?.problem ?? services.continuous.problem;
  const unreachable = useNamesOf(({ status }) => status.state === 'lost' || status.state === 'failed');
  const asking = useNamesOf((board) => board.asking);
  const isViewOnly = useViewOnly();
  return (
    <nav className="rail" aria-label={t('shell.boards')}>
      <IconButton icon={Menu} label={t('sidebar.show')} onClick={onShow} />
      <span className="brand grow">{document.title}</span>
      {isViewOnly && <span className="badge">{t('viewOnly.badge')}</span>}
      {unreachable && <Flag kind="error" text={t('sidebar.unreachable', { boards: unreachable })} />}
      {asking && <Flag text={t('sidebar.asking', { boards: asking })} />}
      {problem && <Flag kind="error" text={say(problem)} />}
      {!problem && (recording || services.continuous.isOn) && (
        <Circle size={12} className="record-dot" role="img" aria-label={t('sidebar.recording')} />
      )}
      <AlarmsButton />
    </nav>
  );
}
