import type { KeyboardEvent } from 'react';

type Control = HTMLInputElement | HTMLSelectElement;
const CONTROLS = 'input, select';

function focus(control: Control | null | undefined): void {
  control?.focus();
  if (control instanceof HTMLInputElement) control.select();
}

function neighbour(control: Control, step: number, isVertical: boolean): Control | undefined {
  const cell = control.closest('td')!;
  const line = isVertical
    ? [...cell.closest('tbody')!.rows].map((row) => row.cells[cell.cellIndex]!)
    : [...cell.closest('tr')!.cells];
  const controls = line.flatMap((other) => other.querySelector<Control>(CONTROLS) ?? []);
  return controls[controls.indexOf(control) + step];
}

/** Left and right move the caret first, and leave the cell only from its edge. */
function isAtEdge(control: Control, step: number): boolean {
  if (!(control instanceof HTMLInputElement) || control.selectionStart === null) return true;
  return step < 0 ? control.selectionStart === 0 : control.selectionEnd === control.value.length;
}

/** Moves through a table's cells as in a spreadsheet. Shift with up or down reports the rows passed. */
export function moveByKey(event: KeyboardEvent, onExtend: (ids: string[]) => void): void {
  const control = event.target as Control;
  if (!control.matches(CONTROLS) || event.altKey || event.ctrlKey || event.metaKey) return;
  if (event.key === 'Enter') {
    event.preventDefault();
    const step = event.shiftKey ? -1 : 1;
    // Whether the text was refused shows only once the field has been drawn again.
    return queueMicrotask(() => {
      if (control.ariaInvalid !== 'true') focus(neighbour(control, step, true));
    });
  }
  if (!event.key.startsWith('Arrow')) return;
  const step = event.key === 'ArrowUp' || event.key === 'ArrowLeft' ? -1 : 1;
  const isVertical = event.key === 'ArrowUp' || event.key === 'ArrowDown';
  if (!isVertical && (event.shiftKey || !isAtEdge(control, step))) return;
  event.preventDefault();
  const next = neighbour(control, step, isVertical);
  if (next && event.shiftKey) onExtend([control, next].map((one) => one.closest('tr')!.dataset.id!));
  focus(next);
}
