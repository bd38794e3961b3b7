import { DraftingCompass } from 'lucide-react';
import type { ReactElement } from 'react';
import { TRAVEL_DEGREES, type Pwmio18Profile } from '../../../shared/firmware/pwmio18/profile';
import type { Pin } from '../../../shared/pins';
import { bound } from '../../controls/bound';
import { NumberField } from '../../controls/fields';
import { IconButton } from '../../controls/indicators';
import { DraftDialog } from '../../draft/DraftDialog';
import { openDialog } from '../../stores/dialogs';
import { t } from '../../text';

/** Opens the dialog in which a servo's travel is stated, so that its value can be an angle. */
export function AngleButton({ board, pin }: { board: string; pin: Pin }): ReactElement {
  const title = t('pwm.angleOf', { pin });
  const path = ['channels', pin, 'travelDegrees'];
  const open = (): void =>
    void openDialog((close) => (
      <DraftDialog<Pwmio18Profile> id={board} title={title} width={520} close={close}>
        {(draft) => (
          <>
            <NumberField
              label={t('field.travelDegrees')}
              unit="°"
              isWhole
              range={TRAVEL_DEGREES}
              {...bound<number>(draft, ...path)}
              value={draft.profile.channels[pin]?.travelDegrees ?? null}
              onClear={() => draft.edit({ path })}
            />
            <p className="muted">{t('pwm.angleHint')}</p>
          </>
        )}
      </DraftDialog>
    ));
  return <IconButton icon={DraftingCompass} label={title} onClick={open} />;
}
