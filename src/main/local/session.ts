import { timingSafeEqual } from 'node:crypto';
import type { Socket } from 'node:net';
import { reasonOf } from '../../shared/message';
import { MAX_WAITING_BYTES } from '../studio/board-stream';
import type { Studio } from '../studio/studio';
import { BEAT_MS, readLines, writeLine, type OwnerFrame } from './protocol';
import { askerOf, type Ask, type LocalMethod } from './requests';

/** These change what is remembered, so their answer says if it could not be saved. */
const REMEMBERED: LocalMethod[] = ['override', 'connect', 'disconnect', 'push', 'set'];
const SECRET_DEADLINE_MS = 10_000;

function isSecret(given: unknown, secret: string): boolean {
  const a = Buffer.from(String(given));
  const b = Buffer.from(secret);
  return a.length === b.length && timingSafeEqual(a, b);
}

async function answer({ settings }: Studio, ask: Ask, request: unknown): Promise<OwnerFrame> {
  try {
    const { method, input } = request as { method: LocalMethod; input: never };
    const value = await ask(method, input);
    return { type: 'done', value, unsaved: REMEMBERED.includes(method) ? settings.saveProblem : undefined };
  } catch (error) {
    return { type: 'refused', reason: reasonOf(error) };
  }
}

/** Serves one command, one request at a time. Its end or death changes nothing on a board. */
export function serveClient(socket: Socket, secret: string, admitted: Promise<Studio>): void {
  let asker: Promise<Ask> | undefined;
  let isBusy = false;
  const deadline = setTimeout(() => socket.destroy(), SECRET_DEADLINE_MS);
  const beat = setInterval(
    () => asker && socket.writableLength === 0 && writeLine(socket, { type: 'beat' }),
    BEAT_MS,
  );
  socket.on('close', () => {
    clearTimeout(deadline);
    clearInterval(beat);
  });
  readLines(socket, (line) => {
    if (!asker) {
      if (!isSecret(line, secret)) return void socket.destroy();
      clearTimeout(deadline);
      asker = admitted.then((studio) => askerOf(studio, (frame) => writeLine(socket, frame), socket));
      return;
    }
    // Neither requests nor their answers may pile up.
    if (isBusy || socket.writableLength > 2 * MAX_WAITING_BYTES) return void socket.destroy();
    isBusy = true;
    void asker.then(async (ask) => {
      writeLine(socket, await answer(await admitted, ask, line));
      isBusy = false;
    });
  });
}
