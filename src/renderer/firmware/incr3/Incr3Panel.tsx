import type { ReactElement } from 'react';
import { isWatched } from '../../../shared/channels';
import { COUNTERS, clockOfDivider, dividerForClock } from '../../../shared/firmware/incr3/codec';
import {
  CLOCK_PIN,
  COUNTER_IDS,
  type Incr3Profile,
  type Incr3State,
} from '../../../shared/firmware/incr3/profile';
import { PORT_D } from '../../../shared/pins';
import { bound } from '../../controls/bound';
import { NumberField } from '../../controls/fields';
import { FullScreenButton, useFullScreen } from '../../controls/FullScreen';
import { useIsStale } from '../../stores/history';
import { t, withUnit } from '../../text';
import { LimitsButton } from '../common/LimitsButton';
import { ForgetsOnReset, PinRow } from '../common/PinRow';
import { pinLayout, type TableLayout } from '../common/table-model';
import type { FirmwareView, PanelProps } from '../view';
import { Counter } from './Counter';
import { LargeReadout } from './LargeReadout';
import { ReadoutBar } from './ReadoutBar';

function Panel(props: PanelProps<Incr3Profile, Incr3State>): ReactElement {
  const { draft, board, profile, isLive } = props;
  const isStale = useIsStale(board);
  const [isFull, setFull] = useFullScreen('readout');
  if (isFull) return <LargeReadout {...props} onLeave={() => setFull(false)} />;
  const hasClock = draft.profile.channels[CLOCK_PIN].mode === 'output';
  const nearest = clockOfDivider(dividerForClock(draft.profile.clockHz));
  return (
    <div className="stack tight" data-stale={isStale || undefined}>
      <div className="readout-bar">
        <ReadoutBar board={board} profile={profile} isLive={isLive} />
        <FullScreenButton isOn={false} onChange={setFull} />
      </div>
      <div className="counters">
        {COUNTERS.map((counter) => (
          <Counter key={counter} {...props} counter={counter} />
        ))}
      </div>
      <div className="card">
        <div className="row port-heading">
          <h2 className="grow">{t('pin.port', { port: 'D' })}</h2>
          {hasClock ? (
            <>
              <span>{t('field.clockHz')}</span>
              <NumberField
                bare
                label={t('field.clockHz')}
                unit="Hz"
                range={[35, 9000]}
                {...bound<number>(draft, 'clockHz')}
              />
              <span>{t('incr3.nearest', { clock: withUnit(nearest, { unit: 'Hz', decimals: 1 }) })}</span>
            </>
          ) : (
            <span className="muted">{t('incr3.clockHint')}</span>
          )}
        </div>
        <div className="port-d">
          {PORT_D.map((pin) => (
            <PinRow key={pin} {...props} pin={pin}>
              {pin === CLOCK_PIN && hasClock && <span className="muted clock-label">{t('incr3.clock')}</span>}
            </PinRow>
          ))}
        </div>
      </div>
    </div>
  );
}

/** A linear axis has no rows for what turns, unless one holds a limit that must stay in reach. */
function layoutFor({ counters }: Incr3Profile): TableLayout {
  const layout = pinLayout([]);
  const idle = COUNTER_IDS.filter((id) => counters[id].linear).flatMap((id) =>
    counters[id].indexWired ? [`RPM${id}`] : [`RPM${id}`, `REV${id}`],
  );
  return {
    ...layout,
    columnsOf: (channel, setup) =>
      idle.includes(channel.id) && !isWatched(channel) ? [] : layout.columnsOf(channel, setup),
  };
}

const Status = ({ board, draft }: PanelProps<Incr3Profile, Incr3State>): ReactElement => (
  <>
    <LimitsButton board={board} layout={layoutFor(draft.profile)} />
    <ForgetsOnReset />
  </>
);

export const incr3View: FirmwareView<Incr3Profile, Incr3State> = { Panel, Status };
