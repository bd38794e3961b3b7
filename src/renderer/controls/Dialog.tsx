import { Button, Modal } from '@mantine/core';
import { createContext, useContext, type ReactElement, type ReactNode } from 'react';
import { openDialog, useDialogs } from '../stores/dialogs';
import { t } from '../text';

const IsOnTop = createContext(true);

interface Props {
  title: string;
  onClose(): void;
  children: ReactNode;
  actions?: ReactNode;
  width?: number;
}

export function Dialog({ title, onClose, children, actions, width = 520 }: Props): ReactElement {
  const isOnTop = useContext(IsOnTop);
  return (
    // Locking the scroll would inject a style element, which the content security policy forbids.
    <Modal.Root
      opened
      yOffset="8vh"
      lockScroll={false}
      size={width}
      onClose={onClose}
      closeOnEscape={isOnTop}
      trapFocus={isOnTop}
    >
      <Modal.Overlay backgroundOpacity={0.45} />
      <Modal.Content>
        <Modal.Header role="none">
          <Modal.Title>{title}</Modal.Title>
          <Modal.CloseButton aria-label={t('common.close')} />
        </Modal.Header>
        <Modal.Body className="stack">
          {children}
          {actions && <div className="dialog-actions">{actions}</div>}
        </Modal.Body>
      </Modal.Content>
    </Modal.Root>
  );
}

export function DialogHost(): ReactNode {
  const dialogs = useDialogs();
  return dialogs.map(({ id, content }, index) => (
    <IsOnTop key={id} value={index === dialogs.length - 1}>
      {content}
    </IsOnTop>
  ));
}

export const CancelButton = ({ onClick }: { onClick(): void }): ReactElement => (
  <Button variant="default" onClick={() => onClick()}>
    {t('common.cancel')}
  </Button>
);

export async function confirm(title: string, text: string, action: string): Promise<boolean> {
  const answer = await openDialog<true>((close) => (
    <Dialog
      title={title}
      onClose={close}
      actions={
        <>
          <CancelButton onClick={close} />
          <Button onClick={() => close(true)}>{action}</Button>
        </>
      }
    >
      <p>{text}</p>
    </Dialog>
  ));
  return answer ?? false;
}
