import { REQUESTS, type Method, type Outcome } from '../../shared/api';
import { Failure, reasonOf } from '../../shared/message';
import { createHandlers } from './handlers';
import type { Studio } from './studio';

export type Dispatch = (method: unknown, input: unknown) => Promise<Outcome>;

/** All that a view-only page may ask for. A new request is refused until it is listed here. */
const FOR_VIEWING: string[] = [
  'ping',
  'showBoards',
  'readAlarms',
  'listFiles',
  'listDownloads',
  'openRecording',
  'describeRecording',
  'readColumns',
  'readStats',
  'readValues',
] satisfies Method[];

/** What these change is on the disk before they are answered, so that a kill cannot take it back. */
const LASTING: string[] = [
  'connect',
  'reconnect',
  'disconnect',
  'remove',
  'apply',
  'setRate',
  'saveToEeprom',
  'loadFromEeprom',
  'setPreferences',
  'setService',
  'acknowledge',
  'silence',
] satisfies Method[];

/** The one way in from a renderer. Nothing that it sends is trusted before it has passed its schema. */
export function createDispatch(studio: Studio, host = studio.host): Dispatch {
  const handlers = createHandlers(studio, host);
  return async (method, input) => {
    try {
      if (typeof method !== 'string' || !Object.hasOwn(REQUESTS, method))
        throw new Failure('api.invalid', { detail: 'method' });
      if (host.isViewOnly && !FOR_VIEWING.includes(method)) throw new Failure('viewOnly.refused');
      const parsed = REQUESTS[method as Method].safeParse(input);
      if (!parsed.success)
        throw new Failure('api.invalid', { detail: [method, ...parsed.error.issues[0]!.path].join('.') });
      const value = await (handlers[method as Method] as (input: unknown) => unknown)(parsed.data);
      if (LASTING.includes(method)) await studio.save();
      return { ok: true, value };
    } catch (error) {
      studio.log.write(
        error instanceof Failure ? `refused: ${error.message}` : `failed: ${(error as Error).stack}`,
      );
      return { ok: false, reason: reasonOf(error) };
    } finally {
      // The window learns the new state no later than it learns that the request is done.
      studio.flush();
      studio.tellApp();
    }
  };
}
