import type { Writable } from 'node:stream';
import type { Input, Reply } from '../../shared/api';
import { Failure } from '../../shared/message';
import type { BoardSummary, Description } from '../../shared/overview';
import { streamBoard, type StreamFrame } from '../studio/board-stream';
import { createCall } from '../studio/dispatch';
import { summarize } from '../studio/overview';
import type { Studio } from '../studio/studio';

/** What a command asks. A running owner may be of an earlier release, so these names stay as they are. */
interface Requests {
  status(input: object): Promise<Reply<'status'>>;
  connect(input: Input<'connect'>): Promise<BoardSummary>;
  disconnect(input: { address: string }): Promise<Reply<'remove'>>;
  /** Chooses the board that the requests below concern. null if the owner does not hold it. */
  find(input: { address: string } | { id: string }): Promise<Description | null>;
  watch(input: object): Promise<void>;
  set(input: Pick<Input<'set'>, 'assignments'>): Promise<Reply<'set'>>;
  override(input: Pick<Input<'override'>, 'levels' | 'seconds'>): Promise<Reply<'override'>>;
  fire(input: { channel: string }): Promise<unknown>;
  pull(input: object): Promise<Reply<'readProfile'>>;
  push(input: { profile: unknown; eeprom: boolean }): Promise<void>;
}
export type LocalMethod = keyof Requests;
export type Ask = <M extends LocalMethod>(
  method: M,
  input: Parameters<Requests[M]>[0],
) => ReturnType<Requests[M]>;

/** Puts one command's requests to the studio's operations, which check them. */
export function askerOf(studio: Studio, onFrame: (frame: StreamFrame) => void, reader?: Writable): Ask {
  const call = createCall(studio);
  let board = '';
  let isWatching = false;
  const requests: Requests = {
    status: () => call('status', {}),
    connect: async (input) =>
      summarize(studio.boards.get(await call('connect', { ...input, mayBeHeld: true })).board),
    disconnect: (input) => call('remove', input),
    async find(input) {
      board = (await call('find', input)) ?? '';
      return board ? call('describe', { board }) : null;
    },
    async watch() {
      const watched = studio.boards.get(board).board;
      if (!isWatching) streamBoard(watched, onFrame, reader);
      isWatching = true;
      // At slow rates any command is followed by a sample, so the client need not wait for its first.
      if (watched.monitor.counts.samples > 0) await watched.run(async () => undefined);
    },
    set: (input) => call('set', { ...input, board, makesOutputs: true }),
    override: (input) => call('override', { ...input, board }),
    fire: (input) => call('act', { ...input, board, action: 'fire' }),
    pull: () => call('readProfile', { board }),
    push: ({ profile, eeprom }) => call(eeprom ? 'saveToEeprom' : 'apply', { board, profile }),
  };
  return (method, input) => {
    if (!Object.hasOwn(requests, method))
      throw new Failure('api.invalid', { detail: `${method}`.slice(0, 40) });
    return requests[method](input as never) as never;
  };
}
