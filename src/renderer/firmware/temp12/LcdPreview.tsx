import type { ReactElement } from 'react';
import type { Temp12State } from '../../../shared/firmware/temp12/profile';
import { Dialog } from '../../controls/Dialog';
import { useStudio } from '../../stores/studio';
import { t } from '../../text';

export function LcdPreview({ board, close }: { board: string; close(): void }): ReactElement {
  const cells = useStudio((state) => (state.boards[board]?.detail as Temp12State | undefined)?.cells) ?? [];
  return (
    <Dialog title={t('temp.lcd')} width={720} onClose={close}>
      <div className="lcd">
        {cells.map(({ name, text }, index) => (
          <span key={index}>{`${name.padEnd(6)} ${text.padStart(7)}`}</span>
        ))}
      </div>
      <p className="muted">{t('temp.lcdHint')}</p>
    </Dialog>
  );
}
