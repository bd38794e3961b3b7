import { Button } from '@mantine/core';
import type { ReactElement } from 'react';
import type { Pwmio18Profile, Pwmio18State } from '../../../shared/firmware/pwmio18/profile';
import { mismatches } from '../../../shared/firmware/pwmio18/registers';
import { ChangesDialog } from '../../draft/ChangesDialog';
import { writeDraft } from '../../draft/profile-actions';
import { confirm } from '../../controls/Dialog';
import { attempt, call, toast } from '../../stores/connection';
import { openDialog } from '../../stores/dialogs';
import { draftProfile } from '../../stores/draft';
import { useStudio } from '../../stores/studio';
import { fieldsReady } from '../../stores/typed-fields';
import { t } from '../../text';
import type { PanelProps } from '../view';

type Props = PanelProps<Pwmio18Profile, Pwmio18State>;

async function save({ board, detail: { eeprom } }: Props): Promise<void> {
  if (!(await fieldsReady())) return;
  const profile = useStudio.getState().boards[board]!.profile as Pwmio18Profile;
  const choice = await openDialog<'go' | 'draft'>((close) => (
    <ChangesDialog
      title={t('pwm.save')}
      action={t('pwm.save')}
      now={profile}
      next={draftProfile(board)}
      comparedWith={{ ...profile, ...eeprom }}
      unchangedText={t(eeprom ? 'pwm.nothingNewForEeprom' : 'pwm.allInRam')}
      isLive
      close={close}
    >
      <p>{t(eeprom ? 'pwm.saveAgainstEeprom' : 'pwm.saveAgainstRam')}</p>
    </ChangesDialog>
  ));
  if (!choice) return;
  await writeDraft(board, 'saveToEeprom');
  toast(t('pwm.saved'));
}

async function load({ board }: Props): Promise<void> {
  if (!(await confirm(t('pwm.load'), t('pwm.loadWarning'), t('pwm.load')))) return;
  await call('loadFromEeprom', { board });
  toast(t('pwm.loaded'));
}

export function EepromStatus(props: Props): ReactElement {
  const { profile, detail, isLive } = props;
  const unsaved = detail.eeprom && mismatches(profile, detail.eeprom);
  const text = !unsaved
    ? t('pwm.eepromUnknown')
    : unsaved.length === 0
      ? t('pwm.eepromSame')
      : t('pwm.eepromDiffers', { channels: unsaved.join(', ') });
  return (
    <>
      <Button variant="default" disabled={!isLive} onClick={() => attempt(() => save(props))}>
        {t('pwm.save')}…
      </Button>
      <Button variant="default" disabled={!isLive} onClick={() => attempt(() => load(props))}>
        {t('pwm.load')}…
      </Button>
      <span
        className="grow ellipsis eeprom-state"
        role="status"
        title={text}
        data-state={!unsaved ? 'unknown' : unsaved.length === 0 ? 'same' : 'differs'}
      >
        {text}
      </span>
    </>
  );
}
