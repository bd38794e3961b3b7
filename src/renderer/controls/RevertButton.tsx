import { Undo2 } from 'lucide-react';
import type { ReactElement } from 'react';
import { t } from '../text';
import { IconButton } from './indicators';

/** Escape for fingers. It must not take the focus, or leaving the field would commit again. */
export function RevertButton({ onClick }: { onClick(): void }): ReactElement {
  return (
    <IconButton
      icon={Undo2}
      label={t('entry.revert')}
      data-cancels
      onMouseDown={(event) => event.preventDefault()}
      onClick={onClick}
    />
  );
}
