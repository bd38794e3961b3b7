import { Button, Modal } from '@mantine/core';
import {
  createContext,
  useContext,
  useLayoutEffect,
  useRef,
  useState,
  type KeyboardEvent,
  type MouseEvent,
  type ReactElement,
  type ReactNode,
  type SyntheticEvent,
} from 'react';
import { openDialog, useDialogs } from '../stores/dialogs';
import { settleFields, whenSettled } from '../stores/typed-fields';
import { t } from '../text';
import { Note } from './indicators';

const IsOnTop = createContext(true);

interface Props {
  title: string;
  onClose(): void;
  children: ReactNode;
  /** A `CancelButton` first and the main button last. A dialog with neither gets Done. */
  actions?: ReactNode;
  width?: number;
}

const FIELDS = 'input:enabled, select:enabled, textarea:enabled';
const MAIN_ACTION = '.dialog-actions > button:last-of-type:not([data-variant=default])';
const WAY_OUT = '[data-way-out]';
const CANCEL = '[data-way-out=cancel]';
const NOT_YET_REFUSED = '[data-mantine-stop-propagation][aria-invalid=false]';

/** Mantine's focus trap starts at the element with this mark. On a touch screen a keyboard would cover the dialog. */
function markFirstField(body: HTMLElement | null): void {
  if (body && !matchMedia('(pointer: coarse)').matches && !body.querySelector('[data-autofocus]'))
    body.querySelector(FIELDS)?.setAttribute('data-autofocus', '');
}

function holdBack(event: SyntheticEvent): void {
  event.preventDefault();
  event.stopPropagation();
}

/** A click counts only once what was typed is in force. If main must be asked, it is repeated after the answer. */
function guardClick(event: MouseEvent): void {
  const control = (event.target as Element).closest<HTMLElement>(
    'button:not([data-cancels]), [type=checkbox]',
  );
  if (!control) return;
  const outcome = whenSettled(event.currentTarget);
  if (outcome === true) return;
  holdBack(event);
  if (outcome) void outcome.then((isSettled) => isSettled && control.click());
}

function guardChoice(event: SyntheticEvent): void {
  if ((event.target as Element).matches('select') && !whenSettled(event.currentTarget)) holdBack(event);
}

async function submitOnEnter(event: KeyboardEvent): Promise<void> {
  const target = event.target as Element;
  if (event.key !== 'Enter' || event.nativeEvent.isComposing || !target.matches('input, select')) return;
  const action = event.currentTarget.querySelector<HTMLElement>(MAIN_ACTION);
  if (!action || target.closest('[data-enter-moves], form')) return;
  event.preventDefault();
  // A key that is still held from opening the dialog must not confirm it.
  if (!event.repeat && (await whenSettled(event.currentTarget))) action.click();
}

export const CancelButton = ({ onClick }: { onClick(): void }): ReactElement => (
  <Button variant="default" data-cancels data-way-out="cancel" onClick={() => onClick()}>
    {t('common.cancel')}
  </Button>
);

export const DoneButton = ({ onClick, text }: { onClick(): void; text?: string }): ReactElement => (
  <Button variant="default" data-way-out="done" onClick={() => onClick()}>
    {text ?? t('common.done')}
  </Button>
);

function ActionBar({ actions, onClose }: Pick<Props, 'actions' | 'onClose'>): ReactElement {
  const bar = useRef<HTMLDivElement>(null);
  const [needsDone, setNeedsDone] = useState(false);
  useLayoutEffect(
    () => setNeedsDone(!bar.current!.parentElement!.querySelector(`${WAY_OUT}, ${MAIN_ACTION}`)),
    [],
  );
  return (
    <div className="dialog-actions" ref={bar}>
      {actions}
      {needsDone && <DoneButton onClick={onClose} />}
    </div>
  );
}

export function Dialog({ title, onClose, children, actions, width = 520 }: Props): ReactElement {
  const isOnTop = useContext(IsOnTop);
  const content = useRef<HTMLDivElement>(null);
  const wasTypedIn = useRef(false);
  const [isWarned, setWarned] = useState(false);

  /** For the cross, Escape and a click outside. None of them drops typed text without a word. */
  const leave = async (mayDiscard: boolean): Promise<void> => {
    const scope = content.current!;
    if (!scope.querySelector(CANCEL) || !wasTypedIn.current)
      return void ((await whenSettled(scope)) && onClose());
    if (!settleFields(scope)) return;
    if (isWarned && mayDiscard) onClose();
    else setWarned(true);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key !== 'Escape') return void submitOnEnter(event);
    // The field itself would take its text back. It may do so only once it has shown why the text is refused.
    if (event.nativeEvent.isComposing || !(event.target as Element).matches(NOT_YET_REFUSED)) return;
    event.stopPropagation();
    void leave(true);
  };
  const noteTyping = ({ nativeEvent }: SyntheticEvent): void => {
    // Ticks and choices raise plain events.
    if (!(nativeEvent instanceof InputEvent)) return;
    wasTypedIn.current = true;
    setWarned(false);
  };

  return (
    // Locking the scroll would inject a style element, which the content security policy forbids.
    <Modal.Root
      opened
      xOffset="clamp(6px, 4vw - 10px, 5vw)"
      yOffset="clamp(6px, 20vmin - 70px, 8vh)"
      lockScroll={false}
      size={width}
      onClose={() => void leave(true)}
      closeOnEscape={isOnTop}
      closeOnClickOutside={false}
      trapFocus={isOnTop}
    >
      <Modal.Overlay backgroundOpacity={0.45} onClick={() => void leave(false)} />
      <Modal.Content ref={content}>
        <Modal.Header role="none">
          <Modal.Title>{title}</Modal.Title>
          <Modal.CloseButton aria-label={t('common.close')} />
        </Modal.Header>
        <Modal.Body
          className="stack"
          ref={markFirstField}
          onClickCapture={guardClick}
          onChangeCapture={guardChoice}
          onInput={noteTyping}
          onKeyDownCapture={onKeyDown}
        >
          {children}
          {isWarned && <Note kind="error">{t('dialog.notInForce')}</Note>}
          <ActionBar actions={actions} onClose={onClose} />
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
