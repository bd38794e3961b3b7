import { flushSync } from 'react-dom';
import { create } from 'zustand';
import { toast } from './connection';

/** A field whose text has not been taken over: it is still being typed, or it was refused. */
export interface TypedField {
  input: HTMLInputElement | HTMLTextAreaElement;
  /** Gives the reason if the text is refused. */
  commit(): string | undefined;
  revert(): void;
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

export const revertFields = (): void => [...fields.values()].forEach((field) => field.revert());

/** Notes that a field's value is on its way to the board. */
export function trackWrite(write: Promise<unknown>): void {
  writes = Promise.allSettled([writes, write]).then(() => undefined);
}

/** For actions that read the whole profile: also waits for values that are on their way to the board. */
export async function fieldsReady(): Promise<boolean> {
  if (!settleFields()) return false;
  await writes;
  return true;
}
