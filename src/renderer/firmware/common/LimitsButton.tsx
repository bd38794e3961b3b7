import { Button } from '@mantine/core';
import type { ReactElement } from 'react';
import { dialogOnDemand } from '../../controls/dialog-on-demand';
import { openDialog } from '../../stores/dialogs';
import { t } from '../../text';
import type { TableProps } from './ChannelTable';

const LimitsDialog = dialogOnDemand(async () => (await import('./LimitsDialog')).LimitsDialog);

export function LimitsButton(props: TableProps): ReactElement {
  const open = (): void => void openDialog((close) => <LimitsDialog {...props} close={close} />);
  return (
    <Button variant="default" className="limits-button" onClick={open}>
      {t('table.open')}
    </Button>
  );
}
