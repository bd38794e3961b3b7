import type { StudioEvent } from '../../shared/studio-events';
import type { BoardView } from '../../shared/board';

interface Held {
  batches: Float64Array[];
  changes?: Partial<BoardView>;
}

/** The diagnostics change all the time, and so may the detail, which only the board's own page needs. */
const canWait = (changes: Partial<BoardView>, isShown: boolean): boolean =>
  Object.keys(changes).every((key) => key === 'diagnostics' || (key === 'detail' && !isShown));

function joined(batches: Float64Array[]): Float64Array {
  const rows = new Float64Array(batches.reduce((sum, { length }) => sum + length, 0));
  let end = 0;
  for (const batch of batches) {
    rows.set(batch, end);
    end += batch.length;
  }
  return rows;
}

/** Stands before one window, and gathers what it does not need at once. No sample is dropped. */
export class Pacer {
  /** null is all of them. */
  private shown: string[] | null = null;
  private readonly held = new Map<string, Held>();

  constructor(private readonly deliver: (event: StudioEvent) => void) {}

  show(boards: string[] | null): void {
    this.shown = boards;
    this.releaseAll();
  }

  send(event: StudioEvent): void {
    if (!('board' in event)) return this.deliver(event);
    const isShown = this.shown?.includes(event.board) ?? true;
    if (event.type === 'samples') {
      if (isShown) this.deliver(event);
      else this.heldOf(event.board).batches.push(event.rows);
    } else if (event.type === 'boardChanged' && canWait(event.changes, isShown)) {
      const held = this.heldOf(event.board);
      held.changes = { ...held.changes, ...event.changes };
    } else {
      // Rows under the old descriptions go out before the new descriptions do.
      this.release(event.board);
      this.deliver(event);
    }
  }

  releaseAll(): void {
    for (const board of this.held.keys()) this.release(board);
  }

  private heldOf(board: string): Held {
    if (!this.held.has(board)) this.held.set(board, { batches: [] });
    return this.held.get(board)!;
  }

  private release(board: string): void {
    const held = this.held.get(board);
    if (!held) return;
    this.held.delete(board);
    if (held.batches.length > 0) this.deliver({ type: 'samples', board, rows: joined(held.batches) });
    if (held.changes) this.deliver({ type: 'boardChanged', board, changes: held.changes });
  }
}
