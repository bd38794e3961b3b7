import type { CSSProperties, ReactElement, ReactNode } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { FullScreen, FullScreenButton, useFullScreen } from '../controls/FullScreen';
import { Note } from '../controls/indicators';
import { useApp, useStudio } from '../stores/studio';
import { say, t } from '../text';
import { BoardCard } from './BoardCard';
import { Summary } from './Summary';

/** The full screen covers the app's own. */
const Notices = (): ReactNode =>
  useApp().notices.map(({ id, severity, message }) => (
    <Note key={id} kind={severity}>
      {say(message)}
    </Note>
  ));

export function OverviewPage(): ReactElement {
  const ids = useStudio(useShallow((state) => Object.keys(state.boards)));
  const [isFull, setFull] = useFullScreen('overview');
  const page = (
    <div className="overview-page">
      <header>
        <h1>{t('command.overview')}</h1>
        <Summary />
        <FullScreenButton isOn={isFull} onChange={setFull} />
      </header>
      {ids.length === 0 && <p className="muted empty">{t('allBoards.empty')}</p>}
      <div
        className="overview-boards"
        style={{ '--columns': Math.ceil(Math.sqrt(ids.length)) } as CSSProperties}
      >
        {ids.map((id) => (
          <BoardCard key={id} id={id} />
        ))}
      </div>
    </div>
  );
  if (!isFull) return page;
  return (
    <FullScreen onLeave={() => setFull(false)}>
      <Notices />
      {page}
    </FullScreen>
  );
}
