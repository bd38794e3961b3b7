import { useState, type ReactElement } from 'react';

import type { Pwmio18Profile, Pwmio18State } from '../../../shared/firmware/pwmio18/profile';
import { referenceVolts } from '../../../shared/firmware/reference';
import { ADCS, type Adc, type Pin } from '../../../shared/pins';
import { AlarmBadges, Note } from '../../controls/indicators';
import { useIsStale, useReading } from '../../stores/history';
import { t, withUnit } from '../../text';
import { adcTable } from '../common/adc-dialogs';
import { voltsOf } from '../common/adc-volts';
import { LimitsButton } from '../common/LimitsButton';
import { LimitsText } from '../common/LimitsText';
import { Meter } from '../common/Meter';
import { ReferenceEditor } from '../common/ReferenceEditor';
import { channelOf, type FirmwareView, type PanelProps } from '../view';
import { EepromStatus } from './Eeprom';
import { Grid } from './Grid';

type Props = PanelProps<Pwmio18Profile, Pwmio18State>;

function AdcRow({ board, profile, channels, id }: Props & { id: Adc }): ReactElement {
  const reading = useReading(board, id);
  return (
    <div className="row adc-row" role="group" aria-label={id}>
      <span>{id}</span>
      <Meter fraction={voltsOf(id, profile, reading) / referenceVolts(profile.reference!)} />
      <strong className="value-text">{withUnit(reading, channelOf(channels, id))}</strong>
    </div>
  );
}

function Panel(props: Props): ReactElement {
  const isStale = useIsStale(props.board);
  const [selected, setSelected] = useState<Pin[]>([]);
  return (
    <div className="pwm" data-stale={isStale || undefined}>
      <div className="card grid-card">
        <Grid {...props} selected={selected} onSelect={setSelected} />
      </div>
      <div className="card stack tight">
        <h2>{t('pwm.adcs')}</h2>
        <div className="adc-rows">
          {ADCS.map((id) => (
            <div key={id}>
              <AdcRow {...props} id={id} />
              <LimitsText channel={channelOf(props.channels, id)} />
              <AlarmBadges alarms={props.alarms} channel={id} />
            </div>
          ))}
        </div>
        <LimitsButton {...adcTable(props.board)} />
        <ReferenceEditor draft={props.draft} path={['reference']} />
        {selected.length > 1 && <Note>{t('pwm.selected', { count: selected.length })}</Note>}
      </div>
    </div>
  );
}

export const pwmio18View: FirmwareView<Pwmio18Profile, Pwmio18State> = {
  Panel,
  Status: EepromStatus,
  reconnectWords: { question: 'pwm.fellBack', restore: 'pwm.applyAgain', decline: 'pwm.keepBoard' },
};
