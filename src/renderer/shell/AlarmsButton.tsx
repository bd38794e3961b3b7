import { Bell, BellRing } from 'lucide-react';
import type { ReactElement } from 'react';
import { AlarmsDialog } from '../board/later-dialogs';
import { IconButton } from '../controls/indicators';
import { openDialog } from '../stores/dialogs';
import { useStudio } from '../stores/studio';
import { t } from '../text';

export function AlarmsButton(): ReactElement {
  const count = useStudio((state) => state.app!.alarms);
  return (
    <IconButton
      icon={count > 0 ? BellRing : Bell}
      label={t('alarms.journal', { count })}
      data-alarm={count > 0 || undefined}
      onClick={() => void openDialog((close) => <AlarmsDialog close={close} />)}
    />
  );
}
