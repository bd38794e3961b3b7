import { timingSafeEqual } from 'node:crypto';
import type { Socket } from 'node:net';
import { Failure, reasonOf } from '../../shared/message';
import type { Studio } from '../studio/studio';
import { createLocalHandlers, type LocalHandlers } from './handlers';
import {
  BEAT_MS,
  LOCAL_REQUESTS,
  REMEMBERED,
  readLines,
  writeLine,
  type LocalMethod,
  type OwnerFrame,
} from './protocol';
import { MAX_WAITING_BYTES } from './stream';

const SECRET_DEADLINE_MS = 10_000;

function isSecret(given: unknown, secret: string): boolean {
  const [a, b] = [Buffer.from(String(given)), Buffer.from(secret)];
  return a.length === b.length && timingSafeEqual(a, b);
}

async function answer({ settings }: Studio, handlers: LocalHandlers, request: unknown): Promise<OwnerFrame> {
  try {
    const { method, input } = request as { method: LocalMethod; input: unknown };
    const parsed = Object.hasOwn(LOCAL_REQUESTS, method) && LOCAL_REQUESTS[method].safeParse(input);
    if (!parsed || !parsed.success) throw new Failure('api.invalid', { detail: `${method}`.slice(0, 40) });
    const value = await (handlers[method] as (input: unknown) => unknown)(parsed.data);
    if (!REMEMBERED.includes(method)) return { type: 'done', value };
    await settings.save();
    return { type: 'done', value, unsaved: settings.saveProblem };
  } catch (error) {
    return { type: 'refused', reason: reasonOf(error) };
  }
}

/** Serves one command, one request at a time. Its end or death changes nothing on a board. */
export function serveClient(socket: Socket, secret: string, admitted: Promise<Studio>): void {
  let handlers: Promise<LocalHandlers> | undefined;
  let isBusy = false;
  const deadline = setTimeout(() => socket.destroy(), SECRET_DEADLINE_MS);
  const beat = setInterval(
    () => handlers && socket.writableLength === 0 && writeLine(socket, { type: 'beat' }),
    BEAT_MS,
  );
  socket.on('close', () => {
    clearTimeout(deadline);
    clearInterval(beat);
  });
  readLines(socket, (line) => {
    if (!handlers) {
      if (!isSecret(line, secret)) return void socket.destroy();
      clearTimeout(deadline);
      handlers = admitted.then((studio) => createLocalHandlers(studio, socket));
      return;
    }
    // Neither requests nor their answers may pile up.
    if (isBusy || socket.writableLength > 2 * MAX_WAITING_BYTES) return void socket.destroy();
    isBusy = true;
    void handlers.then(async (ready) => {
      writeLine(socket, await answer(await admitted, ready, line));
      isBusy = false;
    });
  });
}
