import type { ReactElement } from 'react';
import { DEFAULT_REFERENCE, referenceVolts, type AdcState } from '../../../shared/firmware/reference';
import { USUAL_DECIMALS, roundTo } from '../../../shared/numbers';
import type { Adc } from '../../../shared/pins';
import { DraftDialog } from '../../draft/DraftDialog';
import { bound } from '../../controls/bound';
import { TextField } from '../../controls/fields';
import { useReading } from '../../stores/history';
import { t } from '../../text';
import { voltsOf, type AdcProfile } from './adc-volts';
import { ScaleEditor } from './ScaleEditor';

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
