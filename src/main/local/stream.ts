import type { Socket } from 'node:net';
import type { BoardEvent } from '../../shared/board';
import type { ControlledBoard } from '../outputs/controlled-board';
import { writeLine, type Description, type StreamFrame } from './protocol';

/** For a client that has stalled. Past it, the client loses samples and is told so. */
export const MAX_WAITING_BYTES = 256_000;

export function describe({ endpoint, driver, rate, openAlarms }: ControlledBoard): Description {
  return {
    address: endpoint.address,
    profile: driver!.profile,
    channels: driver!.channels,
    rate,
    openAlarms,
  };
}

/** Sends the board's samples and events until the client leaves. It never waits for the client. */
export function streamBoard(board: ControlledBoard, socket: Socket): void {
  let described: Description | undefined;
  let missed: { count: number; since: number } | undefined;
  const write = (frame: StreamFrame): void => writeLine(socket, frame);
  const offer = (time: number, frame: StreamFrame): void => {
    // Once begun, dropping goes on until the client has caught up: one gap is easier to see than many.
    if (socket.writableLength > (missed ? 0 : MAX_WAITING_BYTES))
      return void (missed ??= { count: 0, since: time }).count++;
    if (missed) write({ type: 'missed', ...missed });
    missed = undefined;
    const { profile, channels } = board.driver!;
    if (described?.profile !== profile || described.channels !== channels)
      write({ type: 'description', description: (described = describe(board)) });
    write(frame);
  };
  const onSample = (time: number, values: number[]): void => offer(time, { type: 'sample', time, values });
  const onGap = (time: number, isLost: boolean): void => offer(time, { type: 'gap', time, isLost });
  const onEvent = (event: BoardEvent): void => offer(event.time, { type: 'event', event });
  const stop = (): void =>
    void board.off('sample', onSample).off('gap', onGap).off('event', onEvent).off('change', onChange);
  const onChange = (): void => {
    if (board.status.state !== 'closed') return;
    stop();
    write({ type: 'closed' });
  };
  if (socket.destroyed) return;
  // The listener bounds the number of clients.
  board.setMaxListeners(0);
  board.on('sample', onSample).on('gap', onGap).on('event', onEvent).on('change', onChange);
  socket.once('close', stop);
}
