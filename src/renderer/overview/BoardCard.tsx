import { BellRing, ListChecks, Unplug } from 'lucide-react';
import { memo, useMemo, type ReactNode } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { describeAlarm } from '../../shared/alarms';
import { boardName } from '../../shared/board';
import { IconButton, Note } from '../controls/indicators';
import { useOnline } from '../stores/connection';
import { openDialog } from '../stores/dialogs';
import { histories } from '../stores/history';
import { showPage, useStudio } from '../stores/studio';
import { useView } from '../stores/views';
import { formatDateTime, say, t } from '../text';
import { channelsInUse, choiceKey, choiceSchema, shownChannels } from './choice';
import { ChoiceDialog } from './ChoiceDialog';
import { Values } from './Values';

const MOST_ALARMS = 4;

function LastValues({ board }: { board: string }): ReactNode {
  const ring = histories.get(board)?.ring;
  if (!ring?.length) return null;
  return <span>{t('allBoards.lastValues', { time: formatDateTime(ring.timeAt(ring.length - 1)) })}</span>;
}

export const BoardCard = memo(function BoardCard({ id }: { id: string }): ReactNode {
  // Without the diagnostics, which change several times a second.
  const board = useStudio(
    useShallow(({ boards: { [id]: view } }) => {
      if (!view) return undefined;
      const { lastingId, status, profile, channels, alarms, asking } = view;
      return { name: boardName(view), lastingId, status, profile, channels, alarms, asking };
    }),
  );
  const chosen = useView(choiceKey(board?.lastingId ?? ''), choiceSchema);
  const isOnline = useOnline();
  const { profile, channels } = board ?? {};
  const usual = useMemo(
    () => (profile && channels ? channelsInUse(channels, profile) : []),
    [channels, profile],
  );
  if (!board || !channels) return null;
  const { name, lastingId, status } = board;
  const shown = shownChannels(channels, usual, chosen);
  const open = board.alarms.filter(({ until }) => until === null);
  const isLost = 'reason' in status;
  const title = t('allBoards.choose', { board: name });
  const choose = (): void =>
    void openDialog((close) => <ChoiceDialog {...{ title, lastingId, channels, usual, close }} />);
  return (
    <section
      className="card overview-board"
      aria-label={name}
      data-stale={status.state !== 'live' || undefined}
      data-alarm={isLost || open.length > 0 || undefined}
    >
      <div className="overview-line">
        <h2>
          <button onClick={() => showPage({ kind: 'board', id })}>{name}</button>
        </h2>
        <span className="state" data-state={isOnline ? status.state : 'lost'}>
          {t(isOnline ? `state.${status.state}` : 'allBoards.unknown')}
        </span>
        {channels.length > 0 && <IconButton icon={ListChecks} label={title} onClick={choose} />}
      </div>
      {isLost && (
        <div className="overview-lost" role="alert">
          <strong>
            <Unplug size="1em" aria-hidden /> {t('allBoards.lost')}
          </strong>
          <LastValues board={id} />
          <p>{say(status.reason)}</p>
        </div>
      )}
      {board.asking && <Note kind="warning">{t('board.needsAnswer')}</Note>}
      {open.slice(0, MOST_ALARMS).map((alarm) => (
        <p key={alarm.id} className="overview-alarm">
          <BellRing size="1em" aria-hidden /> <strong>{say(describeAlarm(alarm))}</strong>{' '}
          {t('allBoards.since', { time: formatDateTime(alarm.since) })}
        </p>
      ))}
      {open.length > MOST_ALARMS && (
        <p className="overview-alarm">{t('allBoards.moreAlarms', { more: open.length - MOST_ALARMS })}</p>
      )}
      {shown.length > 0 && <Values board={id} channels={shown} alarms={open} />}
      {chosen && shown.length === 0 && <p className="muted empty">{t('allBoards.noneChosen')}</p>}
    </section>
  );
});
