import { Button, Loader } from '@mantine/core';
import { memo, useCallback, useState, type ReactElement, type ReactNode } from 'react';
import { useShallow } from 'zustand/react/shallow';
import type { BoardView } from '../../shared/board';
import type { Profile } from '../../shared/firmware/registry';
import { LiveChart } from '../chart/LiveChart';
import { Changing } from '../controls/Changing';
import { Note } from '../controls/indicators';
import { openExport } from '../export/ExportDialog';
import { openReport } from '../export/ReportDialog';
import { AddFormulaButton, FormulaTiles } from '../firmware/formulas/FormulaTiles';
import { viewOf } from '../firmware/registry';
import { send } from '../stores/connection';
import { useDraft } from '../stores/draft';
import { useStudio } from '../stores/studio';
import { settleFields } from '../stores/typed-fields';
import { say, t } from '../text';
import { BoardHeader } from './BoardHeader';
import { DraftBar } from './DraftBar';

function Banners({ board }: { board: BoardView }): ReactNode {
  const { id, status, waiting, asking, firmware } = board;
  const answer = (restore: boolean) => (): void => send('answer', { board: id, restore });
  const words = firmware && viewOf(firmware).reconnectWords;
  return (
    <div className="banners">
      {status.state === 'lost' && <Note kind="error">{`${say(status.reason)} ${t('board.retrying')}`}</Note>}
      {status.state === 'failed' && <Note kind="error">{say(status.reason)}</Note>}
      {status.state === 'closed' && <Note>{t('board.disconnected')}</Note>}
      {status.state === 'live' && waiting.length > 0 && (
        <Note
          kind={asking ? 'warning' : 'info'}
          actions={
            <Changing>
              <Button variant={asking ? 'filled' : 'default'} onClick={answer(true)}>
                {t(words?.restore ?? 'board.restore')}
              </Button>
              {asking && (
                <Button variant="default" onClick={answer(false)}>
                  {t(words?.decline ?? 'board.leaveOff')}
                </Button>
              )}
            </Changing>
          }
        >
          {t(words?.question ?? 'board.question', { channels: waiting.join(', ') })}
        </Note>
      )}
    </div>
  );
}

function PanelAndBar({ board, profile }: { board: BoardView; profile: Profile }): ReactElement {
  const draft = useDraft(board.id, profile);
  const { Panel, Status } = viewOf(profile.firmware);
  const isLive = board.status.state === 'live';
  const props = {
    board: board.id,
    profile,
    draft,
    channels: board.channels,
    detail: board.detail,
    alarms: board.alarms.filter(({ until }) => until === null),
    isLive: isLive && !board.progress,
  };
  return (
    <>
      <section className="panel" aria-label={profile.firmware} data-stale={!isLive || undefined}>
        <Changing informs>
          <Panel {...props} />
        </Changing>
      </section>
      <FormulaTiles {...props} isAway={!isLive} />
      <DraftBar board={board} draft={draft}>
        <Changing>
          <AddFormulaButton {...props} />
        </Changing>
        <Changing informs>
          <Status {...props} />
        </Changing>
      </DraftBar>
    </>
  );
}

/** Does not render for the `ignored` parts, which change all the time. */
function useBoardIgnoring(id: string, ignored: (keyof BoardView)[]): BoardView | undefined {
  const blanks = Object.fromEntries(ignored.map((key) => [key, null]));
  useStudio(useShallow(({ boards }) => boards[id] && { ...boards[id], ...blanks }));
  return useStudio.getState().boards[id];
}

const Header = memo(function Header({ id }: { id: string }): ReactNode {
  const board = useBoardIgnoring(id, ['diagnostics', 'detail', 'outputs']);
  return board && <BoardHeader board={board} />;
});

export function BoardPage({ id }: { id: string }): ReactNode {
  const board = useBoardIgnoring(id, ['diagnostics', 'outputs']);
  const [isChartLarge, setChartLarge] = useState(false);
  const resizeChart = useCallback((isLarge: boolean) => settleFields() && setChartLarge(isLarge), []);
  if (!board) return null;
  return (
    <>
      <Header id={id} />
      <Banners board={board} />
      {board.profile && !isChartLarge && <PanelAndBar board={board} profile={board.profile} />}
      {board.profile && (
        <LiveChart
          board={id}
          isLarge={isChartLarge}
          onExport={openExport}
          onReport={openReport}
          onResize={resizeChart}
        />
      )}
      {!board.profile && board.status.state === 'connecting' && (
        <div className="waiting">
          <Loader size="sm" /> {t('board.waitingForBoot')}
        </div>
      )}
    </>
  );
}
