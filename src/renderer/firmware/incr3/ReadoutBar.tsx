import { MapPinPlus, Trash2 } from 'lucide-react';
import { memo, type ReactElement } from 'react';
import type { Incr3Profile } from '../../../shared/firmware/incr3/profile';
import { LENGTH_UNITS, isLength, withoutDatum } from '../../../shared/firmware/incr3/readout';
import { dialogOnDemand } from '../../controls/dialog-on-demand';
import { confirm } from '../../controls/Dialog';
import { SelectField } from '../../controls/fields';
import { IconButton } from '../../controls/indicators';
import { openDialog } from '../../stores/dialogs';
import { t } from '../../text';
import { changeReadout, useReadout } from './use-readout';

const NewDatumDialog = dialogOnDemand(async () => (await import('./readout-dialogs')).NewDatumDialog);

interface Props {
  board: string;
  profile: Incr3Profile;
  isLive: boolean;
}

/** What all axes share: the datum and the unit of length. */
export const ReadoutBar = memo(function ReadoutBar({ board, profile, isLive }: Props): ReactElement {
  const { datum, datums, lengthUnit } = useReadout(board);
  const remove = async (name: string): Promise<void> => {
    if (await confirm(t('incr3.deleteDatum'), t('incr3.deleteQuestion', { name }), t('incr3.deleteDatum')))
      changeReadout(board, (readout) => withoutDatum(readout, name));
  };
  return (
    <>
      <div className="row tight">
        <span aria-hidden>{t('incr3.datum')}</span>
        <SelectField
          bare
          label={t('incr3.datum')}
          value={datum ?? ''}
          options={['', ...datums.map(({ name }) => name)]}
          textOf={(name) => name || t('incr3.noDatum')}
          onChange={(name) =>
            changeReadout(board, (readout) => ({ ...readout, incremental: [], datum: name || undefined }))
          }
        />
        <IconButton
          icon={MapPinPlus}
          label={t('incr3.newDatum')}
          disabled={!isLive}
          onClick={() => void openDialog((close) => <NewDatumDialog board={board} close={close} />)}
        />
        {datum && (
          <IconButton icon={Trash2} label={t('incr3.deleteDatum')} onClick={() => void remove(datum)} />
        )}
      </div>
      {Object.values(profile.counters).some(isLength) && (
        <div className="row tight">
          <span aria-hidden>{t('incr3.lengths')}</span>
          <SelectField
            bare
            label={t('incr3.lengths')}
            value={lengthUnit ?? 'own'}
            options={['own', ...LENGTH_UNITS] as const}
            textOf={(unit) => t(`incr3.lengths.${unit}`)}
            onChange={(unit) =>
              changeReadout(board, (readout) => ({
                ...readout,
                lengthUnit: unit === 'own' ? undefined : unit,
              }))
            }
          />
        </div>
      )}
    </>
  );
});
