import { notifications, notificationsStore } from '@mantine/notifications';
import { create } from 'zustand';
import type { Input, Method, Outcome, Reply } from '../../shared/api';
import type { Connection } from '../../shared/studio-events';
import type { TextKey } from '../../shared/locales/catalog';
import { Failure, message, reasonOf } from '../../shared/message';
import { decodeFrame, encodeFrame } from '../../shared/socket-codec';
import { joined, plain } from '../../shared/words';
import { say, t } from '../text';

const RETRY_MS = 1000;
const QUIET = { checkMs: 2000, checks: 5 };
const MAX_TOASTS = 3;
const COLORS = { done: 'teal', warning: 'orange', error: 'red' };

/** False while a browser has lost its server. */
export const useOnline = create<boolean>(() => true);

/** Set once this page has changed the links, which can leave its own address dead. */
export const useNewLink = create<string | null>(() => null);

function socketConnection(): Connection {
  // These stay on the screen after the server is back, so they tell what became of the request.
  const notSent: Outcome = { ok: false, reason: message('shell.notSent') };
  const unanswered: Outcome = { ok: false, reason: message('shell.unanswered') };
  const waiting = new Map<number, (outcome: Outcome) => void>();
  let socket: WebSocket | undefined;
  let count = 0;
  /** Not counted until the snapshot, which can be large, has come. */
  let quietChecks: number | undefined;
  // A phone that has left the network is told nothing, and would go on showing old values as live.
  setInterval(() => {
    if (quietChecks === undefined) return;
    if (++quietChecks === 2) void connection.request('ping', {});
    if (quietChecks !== QUIET.checks) return;
    useOnline.setState(false);
    socket?.close();
  }, QUIET.checkMs);
  const listen: Connection['listen'] = (onEvent) => {
    socket = new WebSocket(new URL('socket', location.href).href.replace(/^http/, 'ws'));
    socket.binaryType = 'arraybuffer';
    socket.onopen = () => useOnline.setState(true);
    socket.onmessage = ({ data }: MessageEvent<ArrayBuffer>) => {
      quietChecks = 0;
      const frame = decodeFrame(new Uint8Array(data)) as
        { event: Parameters<typeof onEvent>[0] } | { id: number; outcome: Outcome };
      if ('event' in frame) return onEvent(frame.event);
      waiting.get(frame.id)?.(frame.outcome);
      waiting.delete(frame.id);
    };
    socket.onclose = () => {
      quietChecks = undefined;
      useOnline.setState(false);
      for (const answer of waiting.values()) answer(unanswered);
      waiting.clear();
      setTimeout(() => listen(onEvent), RETRY_MS);
    };
  };
  return {
    listen,
    request: (method, input) =>
      new Promise((answer) => {
        if (socket?.readyState !== WebSocket.OPEN) return answer(notSent);
        waiting.set(++count, answer);
        socket.send(encodeFrame({ id: count, method, input }) as Uint8Array<ArrayBuffer>);
      }),
  };
}

export const connection: Connection = (window as { upio?: Connection }).upio ?? socketConnection();

/** Throws a Failure if main refuses. */
export async function call<M extends Method>(method: M, input: Input<M>): Promise<Reply<M>> {
  const outcome = await connection.request(method, input);
  if (outcome.ok) return outcome.value as Reply<M>;
  const { reason, boardName } = outcome;
  throw Failure.from(boardName ? joined([plain(boardName), reason], 'dot') : reason);
}

export function toast(text: string, kind: 'done' | 'warning' | 'error' = 'done'): void {
  // The newest must show: a confirmation replaces the last one, and old errors make way.
  const shown = notificationsStore.getState().notifications;
  shown.forEach(({ id, color }, index) => {
    if (color === COLORS.done || index <= shown.length - MAX_TOASTS || id === text) notifications.hide(id!);
  });
  notifications.show({
    id: text,
    message: text,
    color: COLORS[kind],
    autoClose: { done: 4000, warning: 10_000, error: false as const }[kind],
    closeButtonProps: { 'aria-label': t('common.close') },
    withBorder: true,
  });
}

/** The text that each kind of error was last shown with. It is also the id of its toast. */
const shownErrors = new Map<TextKey, string>();

export function showError(error: unknown): void {
  const reason = reasonOf(error);
  shownErrors.set(reason.key, say(reason));
  toast(say(reason), 'error');
}

export function withdrawErrors(isOutdated: (key: TextKey) => boolean): void {
  for (const [key, text] of shownErrors) {
    if (!isOutdated(key)) continue;
    notifications.hide(text);
    shownErrors.delete(key);
  }
}

/** For event handlers: a failure is shown to the user. */
export function attempt(work: () => Promise<unknown>): void {
  work().catch(showError);
}

export function send<M extends Method>(method: M, input: Input<M>): void {
  attempt(() => call(method, input));
}
