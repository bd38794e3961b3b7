import { flushSync } from 'react-dom';
import { create } from 'zustand';
import { toast } from './connection';
import { useDialogs } from './dialogs';

/** A field whose text has not been taken over: it is still being typed, or it was refused. */
export interface TypedField {
  input: HTMLInputElement | HTMLTextAreaElement;
  /** Gives the reason if the text is refused. */
  commit(): string | undefined;
  revert(): void;
  /** Settles once main has taken or refused the committed text. Undefined unless main is being asked. */
  answer?(): Promise<void> | undefined;
}

const fields = new Map<string, TypedField>();
export const useHasTypedText = create<boolean>(() => false);
let writes: Promise<unknown> = Promise.resolve();

export function setTypedField(id: string, field?: TypedField): void {
  if (field) fields.set(id, field);
  else fields.delete(id);
  useHasTypedText.setState(fields.size > 0, true);
}

function pointOut(input: TypedField['input'], reason: string): void {
  const dialog = [...document.querySelectorAll('[aria-modal=true]')].at(-1);
  if (dialog && !dialog.contains(input)) return void toast(`${input.ariaLabel}: ${reason}`, 'warning');
  input.closest('details')?.setAttribute('open', '');
  input.focus();
  input.parentElement?.querySelector('[role=alert]')?.scrollIntoView({ block: 'nearest' });
}

/** Commits what was typed within `scope`. If any text is refused, its field gets the focus and the answer is false. */
export function settleFields(scope: Node = document): boolean {
  const refusals = [...fields.values()]
    .filter(({ input }) => scope.contains(input) && !input.disabled)
    // Rendering at once lets the action that follows see the new value.
    .map(({ input, commit }) => ({ input, reason: flushSync(commit) }));
  const refused = refusals.find(({ reason }) => reason);
  if (refused) pointOut(refused.input, refused.reason!);
  return !refused;
}

/**
 * Commits like `settleFields`, and gives a promise if main has yet to answer.
 * Also false if a commit has opened a question: whoever was asked one stays where they were.
 */
export function whenSettled(scope: Node): boolean | Promise<boolean> {
  const dialogs = useDialogs.getState();
  const settle = (): boolean | Promise<boolean> => {
    if (useDialogs.getState() !== dialogs) return false;
    if (!settleFields(scope) || useDialogs.getState() !== dialogs) return false;
    const answers = [...fields.values()].flatMap(
      (field) => (scope.contains(field.input) && field.answer?.()) || [],
    );
    return answers.length === 0 || Promise.all(answers).then(settle);
  };
  return settle();
}

export const revertFields = (): void => [...fields.values()].forEach((field) => field.revert());

/** Notes that a field's value is on its way to the board. */
export function trackWrite(write: Promise<unknown>): void {
  writes = Promise.allSettled([writes, write]).then(() => undefined);
}

/** For actions that read the whole profile: also waits for values that are on their way to the board. */
export async function fieldsReady(): Promise<boolean> {
  if (!(await whenSettled(document))) return false;
  await writes;
  return true;
}
