import type { CSSProperties, ReactElement } from 'react';
import { describeAlarm } from '../../../shared/alarms';
import { axisName } from '../../../shared/firmware/incr3/axis-name';
import { COUNTER_IDS, type Incr3Profile, type Incr3State } from '../../../shared/firmware/incr3/profile';
import { positionOf } from '../../../shared/firmware/incr3/readout';
import { Changing } from '../../controls/Changing';
import { FullScreen, FullScreenButton } from '../../controls/FullScreen';
import { Note } from '../../controls/indicators';
import { useReadings } from '../../stores/history';
import { useStudio } from '../../stores/studio';
import { formatNumber, say, t } from '../../text';
import type { PanelProps } from '../view';
import { AxisButtons, DoubtNote, ModeBadge, RestartedBadge } from './axis-parts';
import { ReadoutBar } from './ReadoutBar';
import { axisOf, useReadout } from './use-readout';

/** Room for -1234.567 and a unit, so that the figures keep their size as an axis moves. */
const LEAST_CHARACTERS = 11;

export function LargeReadout({
  board,
  profile,
  detail,
  alarms,
  isLive,
  onLeave,
}: PanelProps<Incr3Profile, Incr3State> & { onLeave(): void }): ReactElement {
  const readings = useReadings(board);
  const readout = useReadout(board);
  const isAway = useStudio(({ boards }) => boards[board]?.status.state !== 'live');
  return (
    <FullScreen onLeave={onLeave}>
      <div className="readout-bar">
        <Changing informs>
          <ReadoutBar board={board} profile={profile} isLive={isLive} />
        </Changing>
        <FullScreenButton isOn onChange={onLeave} />
      </div>
      {isAway && <Note kind="error">{t('allBoards.lost')}</Note>}
      {alarms.map((alarm) => (
        <Note key={alarm.id} kind="error">
          {say(describeAlarm(alarm))}
        </Note>
      ))}
      {COUNTER_IDS.map((id, counter) => {
        const setup = profile.counters[id];
        const { from, value, unit, decimals, doubt } = positionOf(readout, axisOf(board, id));
        const name = say(axisName(id, setup));
        const figure = formatNumber(value, decimals);
        const characters = Math.max(LEAST_CHARACTERS, figure.length + unit.length);
        const axis = { board, id, isLive, doubt };
        return (
          <div
            key={id}
            className="card large-axis"
            role="group"
            aria-label={name}
            data-stale={isAway || readings.isStale || undefined}
          >
            <div className="axis-side">
              <h2>{name}</h2>
              <div className="axis-heading">
                <ModeBadge from={from} setup={setup} datum={readout.datum} />
                {detail.restarted[counter] && <RestartedBadge />}
              </div>
              <Changing>
                <AxisButtons {...axis} setup={setup} from={from} unit={unit} />
              </Changing>
            </div>
            {doubt ? (
              <DoubtNote {...axis} />
            ) : (
              <div className="large-figure" style={{ '--characters': characters } as CSSProperties}>
                <span className="reading">
                  {figure} <small>{unit}</small>
                </span>
              </div>
            )}
          </div>
        );
      })}
    </FullScreen>
  );
}
