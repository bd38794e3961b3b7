import { errorText, message, type Message } from '../shared/message';
import type { Log } from './log';
import { requestStop } from './stop-signals';

/**
 * The process exits after this long, which is more than parking outputs and closing recordings take. The
 * error may have broken what they wait for.
 */
const STOP_DEADLINE_MS = 30_000;

interface Program {
  /** Tells the user why it stops. `trace` is for a bug report. */
  tell(reason: Message, trace: string): void;
  /** Ends the process without an orderly stop. */
  exit(): void;
}

let log: Log | undefined;

export const traceOf = (error: unknown): string =>
  (error instanceof Error && error.stack) || errorText(error);

/** A process that owns a data folder also logs uncaught errors there. The others have only stderr. */
export function logUncaughtErrorsTo(wanted: Log): void {
  log = wanted;
}

/**
 * After an error that nobody caught, nothing can be trusted to control an output. So it counts as a
 * request to stop, which parks the boards as Ctrl+C does, and the exit code is 1.
 */
export function stopOnUncaughtErrors({ tell, exit }: Program): void {
  let isStopping = false;
  const stop = (error: unknown): void => {
    log?.write(`uncaught: ${traceOf(error)}`);
    if (isStopping) return;
    isStopping = true;
    process.exitCode = 1;
    setTimeout(exit, STOP_DEADLINE_MS);
    // Each step runs in its own turn: an error thrown in this handler would end the process at once.
    setImmediate(() => tell(message('cli.uncaught', { detail: errorText(error) }), traceOf(error)));
    setImmediate(() => requestStop() || exit());
  };
  process.on('uncaughtException', stop);
  process.on('unhandledRejection', stop);
}
