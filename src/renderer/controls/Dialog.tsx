import { Button, Modal } from '@mantine/core';
import {
  createContext,
  useContext,
  useRef,
  type KeyboardEvent,
  type ReactElement,
  type ReactNode,
  type SyntheticEvent,
} from 'react';
import { openDialog, useDialogs } from '../stores/dialogs';
import { settleFields } from '../stores/typed-fields';
import { t } from '../text';

const IsOnTop = createContext(true);

interface Props {
  title: string;
  onClose(): void;
  children: ReactNode;
  actions?: ReactNode;
  width?: number;
}

const FIELDS = 'input:enabled, select:enabled, textarea:enabled';
const MAIN_ACTION = '.dialog-actions > button:last-of-type:not([data-variant=default])';

/** Mantine's focus trap starts at the element with this mark. On a touch screen a keyboard would cover the dialog. */
function markFirstField(body: HTMLElement | null): void {
  if (body && !matchMedia('(pointer: coarse)').matches && !body.querySelector('[data-autofocus]'))
    body.querySelector(FIELDS)?.setAttribute('data-autofocus', '');
}

/** Also false if a commit has opened a question, which must be answered first. */
function isSettled(scope: Node): boolean {
  const dialogs = useDialogs.getState();
  return settleFields(scope) && useDialogs.getState() === dialogs;
}

/** Holds back an event from one of these controls while a field of the dialog holds refused text. */
const guard =
  (controls: string) =>
  (event: SyntheticEvent): void => {
    if (!(event.target as Element).closest(controls) || isSettled(event.currentTarget)) return;
    event.preventDefault();
    event.stopPropagation();
  };

function submitOnEnter(event: KeyboardEvent): void {
  const target = event.target as Element;
  if (event.key !== 'Enter' || event.nativeEvent.isComposing || !target.matches('input, select')) return;
  const action = event.currentTarget.querySelector<HTMLElement>(MAIN_ACTION);
  if (!action || target.closest('[data-enter-moves], form')) return;
  event.preventDefault();
  // A key that is still held from opening the dialog must not confirm it.
  if (!event.repeat && isSettled(event.currentTarget)) action.click();
}

export function Dialog({ title, onClose, children, actions, width = 520 }: Props): ReactElement {
  const isOnTop = useContext(IsOnTop);
  const content = useRef<HTMLDivElement>(null);
  return (
    // Locking the scroll would inject a style element, which the content security policy forbids.
    <Modal.Root
      opened
      xOffset="clamp(6px, 4vw - 10px, 5vw)"
      yOffset="clamp(6px, 20vmin - 70px, 8vh)"
      lockScroll={false}
      size={width}
      onClose={() => isSettled(content.current!) && onClose()}
      closeOnEscape={isOnTop}
      trapFocus={isOnTop}
    >
      <Modal.Overlay backgroundOpacity={0.45} />
      <Modal.Content ref={content}>
        <Modal.Header role="none">
          <Modal.Title>{title}</Modal.Title>
          <Modal.CloseButton aria-label={t('common.close')} />
        </Modal.Header>
        <Modal.Body
          className="stack"
          ref={markFirstField}
          onClickCapture={guard('button:not([data-cancels])')}
          onChangeCapture={guard('select')}
          onKeyDownCapture={submitOnEnter}
        >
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
  <Button variant="default" data-cancels onClick={() => onClick()}>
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
