import { useMemo, type ReactElement } from 'react';
import { isWatched } from '../../../shared/channels';
import { axisName } from '../../../shared/firmware/incr3/axis-name';
import { MAX_COUNT_RATE } from '../../../shared/firmware/incr3/codec';
import {
  COUNTER_IDS,
  signalPins,
  type Incr3Profile,
  type Incr3State,
} from '../../../shared/firmware/incr3/profile';
import { positionOf } from '../../../shared/firmware/incr3/readout';
import { isOneOf } from '../../../shared/pins';
import { FORMULA_IDS } from '../../../shared/signals/formula-fields';
import { dialogOnDemand } from '../../controls/dialog-on-demand';
import { AlarmBadges, Flag, Lamp } from '../../controls/indicators';
import { useReadings } from '../../stores/history';
import { MISSING, formatNumber, say, t, withUnit } from '../../text';
import { LimitsText } from '../common/LimitsText';
import { SetSumButton } from '../common/SetSumButton';
import { SetUpButton } from '../common/SetUpButton';
import { channelOf, isAlarmed, type PanelProps } from '../view';
import { AxisButtons, DoubtNote, ModeBadge, RestartedBadge } from './axis-parts';
import { axisOf, useReadout } from './use-readout';

const CounterEditor = dialogOnDemand(async () => (await import('./dialogs')).CounterEditor);

const WARNING_COUNT_RATE = 0.8 * MAX_COUNT_RATE;
const FIGURES = {
  rotary: ['count', 'revolutions', 'travel', 'speed', 'rpm'],
  linear: ['count', 'travel', 'speed', 'direction'],
  marked: ['count', 'marks', 'travel', 'speed', 'direction'],
} as const;
const DIAL_TICKS = Array.from({ length: 12 }, (_, tick) => (
  <line key={tick} y1={-47} y2={tick % 3 === 0 ? -36 : -41} transform={`rotate(${30 * tick})`} />
));

function Dial({ turns }: { turns: number }): ReactElement {
  const degrees = Number.isFinite(turns) ? (turns - Math.floor(turns)) * 360 : 0;
  return (
    <svg
      className="dial"
      viewBox="-50 -50 100 100"
      role="img"
      aria-label={t('incr3.dial', { degrees: Math.round(degrees) })}
    >
      <circle r={47} />
      {DIAL_TICKS}
      <path d="M-3 6 0-39 3 6Z" transform={`rotate(${degrees})`} />
    </svg>
  );
}

export function Counter({
  board,
  profile,
  draft,
  channels,
  detail,
  alarms,
  isLive,
  counter,
}: PanelProps<Incr3Profile, Incr3State> & { counter: number }): ReactElement {
  const readings = useReadings(board);
  const id = COUNTER_IDS[counter]!;
  const setup = profile.counters[id];
  const valueOf = (quantity: string): number => readings.values[quantity + id] ?? NaN;
  const shown = (quantity: string): string => withUnit(valueOf(quantity), channelOf(channels, quantity + id));
  const [speed, sign] = [valueOf('SPEED'), setup.reversed ? -1 : 1];
  const countRate = Math.abs(speed) / setup.travelPerPulse;
  const turns = valueOf('POS') / setup.pulsesPerRevolution;
  const readout = useReadout(board);
  const { from, value, unit, decimals, doubt } = positionOf(readout, axisOf(board, id));
  const axis = { board, id, isLive, doubt };
  const title = say(axisName(id, setup));
  const pins = Object.values(signalPins(counter));
  const watched = channels.filter(
    (channel) =>
      isWatched(channel) &&
      (channel.kind === 'number'
        ? channel.id.endsWith(id) && !isOneOf(FORMULA_IDS, channel.id)
        : pins.includes(channel.id)),
  );
  // The same element each time, so that it is not rendered with every sample.
  const setUpButton = useMemo(
    () => (
      <SetUpButton
        label={t('incr3.setUp', { axis: title })}
        editor={(close) => <CounterEditor board={board} id={id} close={close} />}
      />
    ),
    [board, id, title],
  );
  const direction = Number.isNaN(speed)
    ? MISSING
    : t(speed > 0 ? 'incr3.forward' : speed < 0 ? 'incr3.backward' : 'incr3.still');
  const figures = {
    count: shown('POS'),
    marks: shown('REV'),
    revolutions: setup.indexWired ? shown('REV') : formatNumber(sign * turns, 2),
    travel: shown('TRAVEL'),
    speed: shown('SPEED'),
    rpm: withUnit(valueOf('RPM'), { unit: t('incr3.rpmUnit'), decimals: 1 }),
    direction,
  };
  return (
    <div
      className="card counter"
      role="group"
      aria-label={title}
      data-alarm={watched.some((channel) => isAlarmed(alarms, channel)) || undefined}
      data-changed={draft.isChanged(['counters', id]) || undefined}
    >
      <div className="axis-heading">
        <h2>{title}</h2>
        {countRate >= WARNING_COUNT_RATE && (
          <span className="badge" data-kind="warning" title={t('incr3.tooFast')}>
            {t('incr3.nearLimit', { rate: formatNumber(countRate / 1000, 1) })}
          </span>
        )}
        {detail.restarted[counter] && <RestartedBadge />}
        <ModeBadge from={from} setup={setup} datum={readout.datum} />
        {!setup.indexWired && Math.abs(valueOf('REV')) > 0 && <Flag text={t('incr3.unexpectedIndex')} />}
        {setUpButton}
      </div>
      <div className="readout reading">
        {formatNumber(value, decimals)} <small>{unit}</small>
      </div>
      <DoubtNote {...axis} />
      <div className="row">
        {!setup.linear && (
          <div className="dial-box">
            <Dial turns={sign * turns} />
            <span>{direction}</span>
          </div>
        )}
        <dl className="facts grow">
          {FIGURES[setup.linear ? (setup.indexWired ? 'marked' : 'linear') : 'rotary'].map((key) => (
            <div key={key}>
              <dt>
                {t(`incr3.${key}`)}
                {key === 'travel' && (
                  <SetSumButton board={board} channel={channelOf(channels, `TRAVEL${id}`)} isLive={isLive} />
                )}
              </dt>
              <dd>{figures[key]}</dd>
            </div>
          ))}
        </dl>
      </div>
      {watched.map((channel) => (
        <div key={channel.id} className="row tight tile-foot">
          <span className="muted grow">{channel.id}</span>
          <AlarmBadges alarms={alarms} channel={channel.id} />
          <LimitsText channel={channel} />
        </div>
      ))}
      <div className="row lamps">
        {Object.entries(signalPins(counter)).map(([signal, pin]) => (
          <Lamp
            key={signal}
            label={signal}
            text={signal}
            channel={channelOf(channels, pin)}
            level={readings.values[pin]}
          />
        ))}
      </div>
      <AxisButtons {...axis} setup={setup} from={from} unit={unit} />
    </div>
  );
}
