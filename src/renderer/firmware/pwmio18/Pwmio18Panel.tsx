import { useState, type ReactElement } from 'react';

import type { Pwmio18Profile, Pwmio18State } from '../../../shared/firmware/pwmio18/profile';
import { referenceVolts } from '../../../shared/firmware/reference';
import { ADCS, type Pin } from '../../../shared/pins';
import { AlarmBadges, Note } from '../../controls/indicators';
import { useReadings } from '../../stores/history';
import { t, withUnit } from '../../text';
import { adcTable, voltsOf } from '../common/AdcEditor';
import { LimitsButton } from '../common/LimitsButton';
import { LimitsText } from '../common/LimitsText';
import { Meter } from '../common/Meter';
import { ReferenceEditor } from '../common/ReferenceEditor';
import { channelOf, type FirmwareView, type PanelProps } from '../view';
import { EepromStatus } from './Eeprom';
import { Grid } from './Grid';

function Panel(props: PanelProps<Pwmio18Profile, Pwmio18State>): ReactElement {
  const readings = useReadings(props.board);
  const [selected, setSelected] = useState<Pin[]>([]);
  return (
    <div className="pwm" data-stale={readings.isStale || undefined}>
      <div className="card grid-card">
        <Grid {...props} readings={readings} selected={selected} onSelect={setSelected} />
      </div>
      <div className="card stack tight">
        <h2>{t('pwm.adcs')}</h2>
        <div className="adc-rows">
          {ADCS.map((id) => (
            <div key={id}>
              <div className="row adc-row" role="group" aria-label={id}>
                <span>{id}</span>
                <Meter
                  fraction={voltsOf(id, props.profile, readings) / referenceVolts(props.profile.reference!)}
                />
                <strong className="value-text">
                  {withUnit(readings.values[id] ?? NaN, channelOf(props.channels, id))}
                </strong>
              </div>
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
