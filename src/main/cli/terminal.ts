import { closeSync } from 'node:fs';
import { isatty } from 'node:tty';
import { languageFor } from '../../shared/locales/languages';
import { createTranslator } from '../../shared/locales/translator';
import { Failure, errorText, message, type Message } from '../../shared/message';
import { endsWithin, systemClock } from '../clock';
import { systemLocale } from '../installation';
import { onStopSignal } from '../stop-signals';
import { Outlet } from './outlet';
import { haveOneReader, sinkFor } from './sinks';

const MAX_WAITING_BYTES = 500_000;
/** How long a stalled reader can delay an exit that was asked for. */
const EXIT_GRACE_MS = 500;
const DAY_MS = 86_400_000;

export const { t, say } = createTranslator(languageFor('system', systemLocale()));

/** Wrong usage, which exits with 2. */
export class UsageError extends Failure {}

export function asUsage<T>(parse: () => T): T {
  try {
    return parse();
  } catch (error) {
    throw error instanceof Failure ? new UsageError(error.reason.key, error.reason.params) : error;
  }
}

/** Names come from boards and files, and must not steer the terminal. */
export const printable = (text: string): string => text.replace(/(?!\n)\p{Cc}/gu, '?');

const terminalDescriptors = [0, 1, 2].filter(isatty);
const onDropped = (lines: number): void => tell(message('cli.linesDropped', { lines }));
let onStdoutEnded: () => void;
const stdoutEnded = new Promise<void>((resolve) => (onStdoutEnded = resolve));
let hasPrinted = false;
/** When stderr shares stdout's queue, a mere message can run into this error. It counts only once data is printed. */
let stdoutError: NodeJS.ErrnoException | undefined;

function endStdout(error: NodeJS.ErrnoException): void {
  // A reader such as `head` may leave at any time, and so may a terminal.
  if (!terminalDescriptors.includes(1) && !['EPIPE', 'ECONNRESET', 'EOF'].includes(error.code ?? '')) {
    tell(message('cli.outputFailed', { detail: errorText(error) }));
    process.exitCode ||= 1;
  }
  onStdoutEnded();
}

const stdout = new Outlet(sinkFor(1), MAX_WAITING_BYTES, {
  onOverflow: () => tell(message('cli.outputStalled')),
  onDropped,
  onError(error) {
    stdoutError = error;
    if (hasPrinted) endStdout(error);
  },
});
// If stdout and stderr lead to the same reader, sharing one queue keeps their lines whole and in order.
const stderr = haveOneReader() ? stdout : new Outlet(sinkFor(2), MAX_WAITING_BYTES, { onDropped });

/** Output never blocks, because the thread that prints also polls the boards. */
export function writeStdout(text: string): void {
  if (stdoutError && !hasPrinted) endStdout(stdoutError);
  hasPrinted = true;
  stdout.write(text);
}
export const writeStderr = (text: string): void => stderr.write(text, stderr === stdout);

/** Data goes to stdout. */
export const print = (line: string): void => writeStdout(`${line}\n`);
/** The window names a setting by its label. In a shell, people need the profile's key. */
const forShell = (text: Message): Message =>
  text.key === 'board.outputsWait' ? { ...text, key: 'cli.outputsWait' } : text;
/** Messages go to stderr. */
export const tell = (text: Message): void => writeStderr(`${printable(say(forShell(text)))}\n`);

let stopping: Promise<void> | undefined;

/** Resolves on Ctrl+C or another request to end. From the first call on, such signals no longer kill the process. */
export const untilSignal = (): Promise<void> => (stopping ??= new Promise((stop) => onStopSignal(stop)));

/** Resolves on a request to end, when stdout takes no more, or after `seconds`. */
export function untilStopped(seconds?: number): Promise<void> {
  const timeIsUp = new Promise<void>((resolve) => {
    // One timer holds 24 days at most, so it is set a day at a time.
    const wait = (ms: number): void =>
      void setTimeout(() => (ms > DAY_MS ? wait(ms - DAY_MS) : resolve()), Math.min(ms, DAY_MS));
    wait((seconds ?? Infinity) * 1000);
  });
  return Promise.race([untilSignal(), stdoutEnded, timeIsUp]);
}

/**
 * Exits once a slow reader, such as a pager, has taken all the data, or a signal says to end.
 * Unread messages delay the exit only briefly.
 */
export async function exitAfterOutput(): Promise<never> {
  if (hasPrinted) await Promise.race([stdout.drained(), untilSignal()]);
  const isDataOut = await endsWithin(systemClock, EXIT_GRACE_MS, stdout.drained());
  if (!isDataOut && hasPrinted) tell(message('cli.outputAbandoned'));
  const areMessagesOut = await endsWithin(systemClock, EXIT_GRACE_MS, stderr.drained());
  // On Windows a stalled write holds a thread, for which exit() would wait.
  if (process.platform === 'win32' && !(isDataOut && areMessagesOut)) process.kill(process.pid);
  // Node crashes at exit when it tries to restore the settings of a terminal that has hung up.
  for (const fd of terminalDescriptors) if (!isatty(fd)) closeSync(fd);
  process.exit();
}
