import { isatty } from 'node:tty';

/**
 * Node undoes the order of `nohup` to ignore hang-ups, so it is known by its other effect: no stream
 * is left on the terminal. Only Linux's nohup takes stdin away too. On Windows there is no surviving.
 */
export const outlivesTerminal =
  process.platform !== 'win32' && !(process.platform === 'linux' ? [0, 1, 2] : [1, 2]).some(isatty);

const stoppers = new Set<() => void>();
let isStopRequested = false;

/** Asks the process to stop, as a signal would. Gives false if nothing listens, so that nothing will end the process. */
export function requestStop(): boolean {
  isStopRequested = true;
  for (const stop of stoppers) stop();
  return stoppers.size > 0;
}

/** Calls `stop` for a request from within the process, also for one that came earlier. */
export function onStopRequest(stop: () => void): void {
  stoppers.add(stop);
  if (isStopRequested) queueMicrotask(stop);
}

/** Calls `stop` for each request to end. The handlers stay, so that a second Ctrl+C cannot cut the ending short. */
export function onStopSignal(stop: () => void): void {
  onStopRequest(stop);
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGBREAK'] as const) process.on(signal, stop);
  process.on('SIGHUP', () => outlivesTerminal || stop());
  // A file past the size limit must fail its write. Without a listener of ours, write-file-atomic's would end the process.
  process.on('SIGXFSZ', () => undefined);
}
