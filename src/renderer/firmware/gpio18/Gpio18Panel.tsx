import type { ReactElement } from 'react';
import { labelOf } from '../../../shared/channels';
import type { Gpio18Profile, Gpio18State } from '../../../shared/firmware/gpio18/profile';
import { referenceVolts } from '../../../shared/firmware/reference';
import { isUnscaled } from '../../../shared/firmware/scale';
import { ADCS, PORT_B, PORT_C, PORT_D, type Adc } from '../../../shared/pins';
import { AlarmBadges, FindingFlag } from '../../controls/indicators';
import { useIsStale, useReading } from '../../stores/history';
import { formatNumber, t, withUnit } from '../../text';
import { AdcEditor, adcTable } from '../common/adc-dialogs';
import { voltsOf } from '../common/adc-volts';
import { LimitsButton } from '../common/LimitsButton';
import { LimitsText } from '../common/LimitsText';
import { Meter } from '../common/Meter';
import { ForgetsOnReset, PinRow } from '../common/PinRow';
import { ReferenceEditor } from '../common/ReferenceEditor';
import { SetUpButton } from '../common/SetUpButton';
import { channelOf, isAlarmed, type FirmwareView, type PanelProps } from '../view';

type Props = PanelProps<Gpio18Profile, Gpio18State>;

/** The part of a tile that changes with the samples. */
function AdcFigures({ board, profile, channels, alarms, id }: Props & { id: Adc }): ReactElement {
  const channel = channelOf(channels, id);
  const reading = useReading(board, id);
  const volts = voltsOf(id, profile, reading);
  return (
    <>
      <div className="reading">
        {formatNumber(reading, channel.decimals)} <small>{channel.unit}</small>
      </div>
      <Meter fraction={volts / referenceVolts(profile.reference)} />
      <div className="row tile-foot">
        <span className="muted grow">{`C${id.at(-1)}${isUnscaled(profile.channels[id]) ? '' : ` · ${withUnit(volts, { unit: 'V', decimals: 3 })}`}`}</span>
        <AlarmBadges alarms={alarms} channel={id} />
      </div>
    </>
  );
}

function AdcTile(props: Props & { id: Adc }): ReactElement {
  const { board, draft, channels, alarms, id } = props;
  const channel = channelOf(channels, id);
  return (
    <div
      className="card tile"
      role="group"
      aria-label={id}
      data-alarm={isAlarmed(alarms, channel) || undefined}
      data-changed={draft.isChanged(['channels', id]) || undefined}
    >
      <div className="row tight">
        <span className="grow">{labelOf(channel)}</span>
        <FindingFlag findings={draft.findingsAt(['channels', id])} />
        <SetUpButton
          label={t('scale.edit', { channel: id })}
          editor={(close) => <AdcEditor board={board} id={id} close={close} />}
        />
      </div>
      <AdcFigures {...props} />
      <LimitsText channel={channel} />
    </div>
  );
}

function Panel(props: Props): ReactElement {
  const isStale = useIsStale(props.board);
  return (
    <div className="stack tight" data-stale={isStale || undefined}>
      <div className="ports">
        {[PORT_B, PORT_C, PORT_D].map((port) => (
          <div key={port[0]} className="card port-card">
            <h2>{t('pin.port', { port: port[0][0]! })}</h2>
            {port.map((pin) => (
              <PinRow key={pin} {...props} pin={pin} isDisobedient={props.detail.disobedient.includes(pin)} />
            ))}
          </div>
        ))}
      </div>
      <div className="adc-tiles">
        {ADCS.map((id) => (
          <AdcTile key={id} {...props} id={id} />
        ))}
      </div>
      <div className="card inline-reference">
        <ReferenceEditor draft={props.draft} path={['reference']} />
      </div>
    </div>
  );
}

const Status = ({ board }: Props): ReactElement => (
  <>
    <LimitsButton {...adcTable(board)} />
    <ForgetsOnReset />
  </>
);

export const gpio18View: FirmwareView<Gpio18Profile, Gpio18State> = { Panel, Status };
