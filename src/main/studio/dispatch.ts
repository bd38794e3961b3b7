import {
  FOR_VIEWING,
  LASTING,
  REQUESTS,
  type Input,
  type Method,
  type Outcome,
  type Reply,
} from '../../shared/api';
import { boardName } from '../../shared/board';
import { Failure, reasonOf, type Message } from '../../shared/message';
import { createHandlers } from './handlers';
import type { Studio } from './studio';

export type Call = <M extends Method>(method: M, input: Input<M>) => Promise<Reply<M>>;
export type Dispatch = (method: unknown, input: unknown) => Promise<Outcome>;

/**
 * The one way to an operation. Nothing that a client sends is trusted before it has passed its schema.
 * Once `gone` is aborted, a `set` or `act` that still waits for its turn is dropped.
 */
export function createCall(studio: Studio, host = studio.host, gone?: AbortSignal): Call {
  const handlers = createHandlers(studio, host, gone);
  return async (method, input) => {
    if (typeof method !== 'string' || !Object.hasOwn(REQUESTS, method))
      throw new Failure('api.invalid', { detail: 'method' });
    if (host.isViewOnly && !(method in FOR_VIEWING)) throw new Failure('viewOnly.refused');
    const parsed = REQUESTS[method].safeParse(input);
    if (!parsed.success)
      throw new Failure('api.invalid', { detail: [method, ...parsed.error.issues[0]!.path].join('.') });
    const handle = handlers[method] as (input: unknown) => Promise<never>;
    const value = await studio.housekeeping.busyWith(() => handle(parsed.data));
    if (method in LASTING) await studio.save();
    return value;
  };
}

/** These can fail after the user has turned to another board, and their failure stays on the screen. */
const WRITING: Method[] = ['apply', 'set', 'act', 'override', 'saveToEeprom', 'loadFromEeprom'];

function boardNameFor(
  reason: Message,
  { boards }: Studio,
  method: Method,
  input: unknown,
): string | undefined {
  if (!WRITING.includes(method) || ['api.invalid', 'viewOnly.refused'].includes(reason.key)) return undefined;
  const feed = boards.feeds.get((input as { board: string }).board);
  return feed && boardName(feed.board.view());
}

/** For a window, which gets an outcome in place of an exception. */
export function createDispatch(studio: Studio, host = studio.host): Dispatch {
  const call = createCall(studio, host);
  return async (method, input) => {
    try {
      return { ok: true, value: await call(method as Method, input as never) };
    } catch (error) {
      studio.log.write(
        error instanceof Failure ? `refused: ${error.message}` : `failed: ${(error as Error).stack}`,
      );
      const reason = reasonOf(error);
      const name = boardNameFor(reason, studio, method as Method, input);
      return { ok: false, reason, ...(name && { boardName: name }) };
    } finally {
      // The window learns the new state no later than it learns that the request is done.
      studio.flush();
      studio.tellApp();
    }
  };
}
