import type { ReactNode } from 'react';
import { create } from 'zustand';

interface OpenDialog {
  id: number;
  content: ReactNode;
}

export const useDialogs = create<OpenDialog[]>(() => []);
let count = 0;

/** Shows a dialog on top of the others, and resolves with what it is closed with. */
export function openDialog<T = undefined>(
  render: (close: (result?: T) => void) => ReactNode,
): Promise<T | undefined> {
  const id = ++count;
  const opener = document.activeElement as HTMLElement | null;
  return new Promise((resolve) => {
    const close = (result?: T): void => {
      useDialogs.setState((dialogs) => dialogs.filter((dialog) => dialog.id !== id), true);
      setTimeout(() => document.activeElement === document.body && opener?.focus());
      resolve(result);
    };
    useDialogs.setState((dialogs) => [...dialogs, { id, content: render(close) }], true);
  });
}
