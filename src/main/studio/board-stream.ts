import type { Writable } from 'node:stream';
import type { BoardEvent } from '../../shared/board';
import type { Description } from '../../shared/overview';
import type { ControlledBoard } from '../outputs/controlled-board';
import { describeBoard } from './overview';

/** How much may wait for a client that has stalled. Beyond that, it loses samples and is told so. */
export const MAX_WAITING_BYTES = 256_000;

/** JSON turns a missing value into null. */
export type StreamFrame =
  | { type: 'description'; description: Description }
  | { type: 'sample'; time: number; values: (number | null)[] }
  | { type: 'gap'; time: number; isLost: boolean }
  | { type: 'jump' }
  | { type: 'event'; event: BoardEvent }
  | { type: 'missed'; count: number; since: number }
  | { type: 'closed' };

/** Writes the board's samples and events until `reader` closes. It never waits for the reader. */
export function streamBoard(
  board: ControlledBoard,
  write: (frame: StreamFrame) => void,
  reader?: Writable,
): void {
  let described: Description | undefined;
  let missed: { count: number; since: number } | undefined;
  const describeIfChanged = (): void => {
    if (described?.profile !== board.driver!.profile || described.channels !== board.channels)
      write({ type: 'description', description: (described = describeBoard(board)) });
  };
  const tellMissed = (): void => {
    if (missed) write({ type: 'missed', ...missed });
    missed = undefined;
  };
  const offer = (time: number, frame: StreamFrame): void => {
    // Once begun, dropping goes on until the client has caught up: one gap is easier to see than many.
    if (reader && reader.writableLength > (missed ? 0 : MAX_WAITING_BYTES)) {
      missed ??= { count: 0, since: time };
      if (frame.type === 'sample') missed.count++;
      return;
    }
    tellMissed();
    describeIfChanged();
    write(frame);
  };
  const listeners = Object.entries({
    sample: (time: number, values: number[]) => offer(time, { type: 'sample', time, values }),
    gap: (time: number, isLost: boolean) => offer(time, { type: 'gap', time, isLost }),
    jump: () => write({ type: 'jump' }),
    event: (event: BoardEvent) => offer(event.time, { type: 'event', event }),
    change() {
      if (board.status.state !== 'closed') return;
      stop();
      tellMissed();
      write({ type: 'closed' });
    },
  }) as ['change', () => void][];
  const stop = (): void => listeners.forEach(([name, listener]) => board.off(name, listener));
  if (reader?.destroyed) return;
  // Whoever accepts the clients bounds their number.
  board.setMaxListeners(0);
  for (const [name, listener] of listeners) board.on(name, listener);
  reader?.once('close', stop);
  describeIfChanged();
}
