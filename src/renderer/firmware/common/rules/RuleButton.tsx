import type { ReactElement } from 'react';
import { dialogOnDemand } from '../../../controls/dialog-on-demand';
import { t } from '../../../text';
import { SetUpButton } from '../SetUpButton';

const PinDialog = dialogOnDemand(async () => (await import('./RuleEditor')).PinDialog);

export const RuleButton = ({ board, pin }: { board: string; pin: string }): ReactElement => (
  <SetUpButton
    label={t('scale.edit', { channel: pin })}
    editor={(close) => <PinDialog board={board} pin={pin} close={close} />}
  />
);
