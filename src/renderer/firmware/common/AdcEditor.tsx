import type { ReactElement } from 'react';
import type { ProfileOf } from '../../../shared/firmware/registry';
import {
  DEFAULT_REFERENCE,
  inputOf,
  referenceVolts,
  voltDecimals,
  type AdcState,
} from '../../../shared/firmware/reference';
import { scaleOf } from '../../../shared/firmware/scale';
import { USUAL_DECIMALS, roundTo } from '../../../shared/numbers';
import { ADCS, type Adc } from '../../../shared/pins';
import { SensorChannel } from '../../../shared/signals/sensor-channel';
import { DraftDialog } from '../../draft/DraftDialog';
import { bound } from '../../controls/bound';
import { TextField } from '../../controls/fields';
import { useReading } from '../../stores/history';
import { t } from '../../text';
import type { TableProps } from './ChannelTable';
import { ScaleEditor } from './ScaleEditor';
import { pinLayout } from './table-model';

type AdcProfile = ProfileOf<'GPIO18'> | ProfileOf<'PWMIO18'>;

/** An ADC's reading before its scale. NaN where the reading is missing, or a table gives it at several voltages. */
export function voltsOf(id: Adc, profile: AdcProfile, reading: number): number {
  const scale = scaleOf(profile.channels[id]);
  const reference = profile.reference ?? DEFAULT_REFERENCE;
  const round = (volts: number): number => roundTo(volts, voltDecimals(reference));
  if (!scale.sensor) return round((reading - scale.offset) / scale.factor);
  const places = new Set(
    new SensorChannel(scale.sensor, scale, inputOf(reference)).voltsFor(reading).map(round),
  );
  return places.size === 1 ? [...places][0]! : NaN;
}

export function AdcEditor({ board, id, close }: { board: string; id: Adc; close(): void }): ReactElement {
  const reading = useReading(board, id);
  return (
    <DraftDialog<AdcProfile> id={board} title={t('scale.edit', { channel: id })} width={780} close={close}>
      {(draft, { profile, detail }) => (
        <>
          <TextField
            label={t('field.name')}
            maxLength={40}
            {...bound<string>(draft, 'channels', id, 'name')}
            value={draft.profile.channels[id]?.name ?? ''}
          />
          <ScaleEditor
            draft={draft}
            path={['channels', id]}
            sensor="volts"
            fullVolts={referenceVolts(draft.profile.reference ?? DEFAULT_REFERENCE)}
            reported={{
              value: roundTo(
                (detail as AdcState | null)?.sensorVolts[id] ?? voltsOf(id, profile as AdcProfile, reading),
                USUAL_DECIMALS,
              ),
              unit: 'V',
            }}
          />
        </>
      )}
    </DraftDialog>
  );
}

/** The channel table of a board with ADCs. */
export const adcTable = (board: string): TableProps => ({
  board,
  layout: pinLayout(ADCS),
  editorOf: (id, close) => <AdcEditor board={board} id={id as Adc} close={close} />,
});
