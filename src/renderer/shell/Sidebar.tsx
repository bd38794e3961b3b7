import { Button } from '@mantine/core';
import {
  Archive,
  BellRing,
  Keyboard,
  LayoutDashboard,
  PanelLeftClose,
  Plus,
  Settings,
  type LucideIcon,
} from 'lucide-react';
import type { ReactElement } from 'react';
import { useShallow } from 'zustand/react/shallow';
import iconUrl from '../../../assets/icon.svg';
import { countAlarms } from '../../shared/alarms';
import { boardName } from '../../shared/board';
import { Changing, useViewOnly } from '../controls/Changing';
import { IconButton } from '../controls/indicators';
import { RecordButton } from '../recording/RecordButton';
import { showPage, useStudio } from '../stores/studio';
import { formatNumber, t } from '../text';
import { AlarmsButton } from './AlarmsButton';
import { runCommand } from './commands';
import { HelpButton } from './HelpButton';

function BoardEntry({ id }: { id: string }): ReactElement {
  const board = useStudio((state) => state.boards[id]!);
  const isSelected = useStudio(({ page }) => page.kind === 'board' && page.id === id);
  const { state } = board.status;
  const { rate } = board.diagnostics;
  const alarms = countAlarms(board.alarms);
  return (
    <button className="board-entry" aria-current={isSelected} onClick={() => showPage({ kind: 'board', id })}>
      <span className="row">
        <strong className="grow">{boardName(board)}</strong>
        {alarms > 0 && (
          <span className="badge" data-kind="error" title={t('alarms.title')}>
            <BellRing size={11} aria-hidden /> {alarms}
          </span>
        )}
        {board.asking && (
          <span className="badge" data-kind="warning" title={t('board.needsAnswer')}>
            ?
          </span>
        )}
      </span>
      <span className="muted">
        {board.profile?.name && !board.address.startsWith('sim:')
          ? `${board.firmware} · ${board.address}`
          : board.address.replace(/#demo$/, '')}
      </span>
      <span className="row">
        <span className="state grow" data-state={state}>
          {t(`state.${state}`)}
        </span>
        {state === 'live' && rate > 0 && (
          <span className="muted">{formatNumber(rate, rate < 1 ? 2 : rate < 100 ? 1 : 0)}/s</span>
        )}
      </span>
    </button>
  );
}

function PageEntry({
  kind,
  icon: Icon,
}: {
  kind: 'overview' | 'recordings';
  icon: LucideIcon;
}): ReactElement {
  // An open recording is a part of Recordings.
  const shown = useStudio(({ page }) => (page.kind === 'recording' ? 'recordings' : page.kind));
  return (
    <button className="page-entry" aria-current={shown === kind} onClick={() => runCommand(kind)}>
      <Icon size={16} aria-hidden />
      <strong>{t(`command.${kind}`)}</strong>
    </button>
  );
}

export function Sidebar({ onHide }: { onHide(): void }): ReactElement {
  const ids = useStudio(useShallow((state) => Object.keys(state.boards)));
  const isViewOnly = useViewOnly();
  return (
    <nav className="sidebar" aria-label={t('shell.boards')}>
      <div className="brand">
        <img src={iconUrl} alt="" width={24} height={24} />
        <span className="grow">{document.title}</span>
        <IconButton icon={PanelLeftClose} label={t('sidebar.hide')} onClick={onHide} />
      </div>
      {isViewOnly && <span className="badge">{t('viewOnly.badge')}</span>}
      <div className="board-list">
        {ids.length > 0 && <PageEntry kind="overview" icon={LayoutDashboard} />}
        <PageEntry kind="recordings" icon={Archive} />
        {ids.map((id) => (
          <BoardEntry key={id} id={id} />
        ))}
        {ids.length === 0 && <p className="muted empty">{t('shell.noBoards')}</p>}
        <Changing>
          <Button variant="default" leftSection={<Plus size={14} />} onClick={() => runCommand('addBoard')}>
            {t('command.addBoard')}
          </Button>
        </Changing>
      </div>
      <RecordButton />
      <div className="row">
        <AlarmsButton />
        <span className="grow" />
        <HelpButton />
        <IconButton icon={Keyboard} label={t('command.shortcuts')} onClick={() => runCommand('shortcuts')} />
        <Changing>
          <IconButton
            icon={Settings}
            label={t('command.preferences')}
            onClick={() => runCommand('preferences')}
          />
        </Changing>
      </div>
    </nav>
  );
}
