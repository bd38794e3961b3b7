import type { ReactElement } from 'react';
import { labelOf } from '../../../shared/channels';
import type { Gpio18Profile, Gpio18State } from '../../../shared/firmware/gpio18/profile';
import { referenceVolts, voltDecimals } from '../../../shared/firmware/reference';
import { isUnscaled } from '../../../shared/firmware/scale';
import { roundTo } from '../../../shared/numbers';
import { ADCS, PORT_B, PORT_C, PORT_D, type Adc } from '../../../shared/pins';
import { DraftDialog } from '../../board/DraftDialog';
import { bound } from '../../controls/bound';
import { TextField } from '../../controls/fields';
import { AlarmBadges, FindingFlag } from '../../controls/indicators';
import { useReadings, type Readings } from '../../stores/history';
import { formatNumber, t, withUnit } from '../../text';
import { Meter } from '../common/Meter';
import { ForgetsOnReset, PinRow } from '../common/PinRow';
import { ReferenceEditor } from '../common/ReferenceEditor';
import { ScaleEditor } from '../common/ScaleEditor';
import { SetUpButton } from '../common/SetUpButton';
import { channelOf, type FirmwareView, type PanelProps } from '../view';

type Props = PanelProps<Gpio18Profile, Gpio18State>;

function voltsOf(id: Adc, { channels, reference }: Gpio18Profile, { values }: Readings): number {
  return roundTo(((values[id] ?? NaN) - channels[id].offset) / channels[id].factor, voltDecimals(reference));
}

function AdcEditor({ board, id, close }: { board: string; id: Adc; close(): void }): ReactElement {
  const readings = useReadings(board);
  return (
    <DraftDialog<Gpio18Profile> id={board} title={t('scale.edit', { channel: id })} close={close}>
      {(draft, { profile }) => (
        <>
          <TextField
            label={t('field.name')}
            maxLength={40}
            {...bound<string>(draft, 'channels', id, 'name')}
          />
          <ScaleEditor
            draft={draft}
            path={['channels', id]}
            sensor="volts"
            fullVolts={referenceVolts(draft.profile.reference)}
            reported={{ value: voltsOf(id, profile as Gpio18Profile, readings), unit: 'V' }}
          />
        </>
      )}
    </DraftDialog>
  );
}

function AdcTile({
  board,
  profile,
  draft,
  channels,
  alarms,
  id,
  readings,
}: Props & { id: Adc; readings: Readings }): ReactElement {
  const channel = channelOf(channels, id);
  const volts = voltsOf(id, profile, readings);
  return (
    <div
      className="card tile"
      role="group"
      aria-label={id}
      data-changed={draft.isChanged(['channels', id]) || undefined}
    >
      <div className="row tight">
        <span className="grow ellipsis">{labelOf(channel)}</span>
        <FindingFlag findings={draft.findingsAt(['channels', id])} />
        <SetUpButton
          label={t('scale.edit', { channel: id })}
          editor={(close) => <AdcEditor board={board} id={id} close={close} />}
        />
      </div>
      <div className="reading">
        {formatNumber(readings.values[id] ?? NaN, channel.decimals)} <small>{channel.unit}</small>
      </div>
      <Meter fraction={volts / referenceVolts(profile.reference)} />
      <div className="row tile-foot">
        <span className="muted grow">{`C${id.at(-1)}${isUnscaled(profile.channels[id]) ? '' : ` · ${withUnit(volts, { unit: 'V', decimals: 3 })}`}`}</span>
        <AlarmBadges alarms={alarms} channel={id} />
      </div>
    </div>
  );
}

function Panel(props: Props): ReactElement {
  const readings = useReadings(props.board);
  return (
    <div className="stack tight" data-stale={readings.isStale || undefined}>
      <div className="columns">
        {[PORT_B, PORT_C, PORT_D].map((port) => (
          <div key={port[0]} className="card">
            <h2>{t('pin.port', { port: port[0][0]! })}</h2>
            {port.map((pin) => (
              <PinRow
                key={pin}
                {...props}
                pin={pin}
                readings={readings}
                isDisobedient={props.detail.disobedient.includes(pin)}
              />
            ))}
          </div>
        ))}
      </div>
      <div className="columns">
        {ADCS.map((id) => (
          <AdcTile key={id} {...props} id={id} readings={readings} />
        ))}
      </div>
      <div className="card inline-reference">
        <ReferenceEditor draft={props.draft} path={['reference']} />
      </div>
    </div>
  );
}

export const gpio18View: FirmwareView<Gpio18Profile, Gpio18State> = { Panel, Status: ForgetsOnReset };
