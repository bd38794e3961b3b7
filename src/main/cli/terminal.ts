import { languageFor } from '../../shared/locales/languages';
import { createTranslator } from '../../shared/locales/translator';
import { Failure, type Message } from '../../shared/message';

const { UPIO_LANG, LC_ALL, LC_MESSAGES, LANG } = process.env;
const locale = UPIO_LANG || LC_ALL || LC_MESSAGES || LANG || Intl.DateTimeFormat().resolvedOptions().locale;

export const { t, say } = createTranslator(languageFor('system', locale));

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

/** Data goes to stdout. */
export const print = (line: string): void => void process.stdout.write(`${line}\n`);
/** Messages go to stderr. */
export const tell = (text: Message): void => void process.stderr.write(`${printable(say(text))}\n`);

/** Resolves on Ctrl+C, on a request to end, when the reader of stdout has gone, or after `seconds`. */
export function untilStopped(seconds?: number): Promise<void> {
  return new Promise((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) process.once(signal, () => resolve());
    process.stdout.once('error', () => resolve());
    // One timer holds 24 days at most, so it is set a day at a time.
    const wait = (ms: number): void =>
      void setTimeout(() => (ms > 864e5 ? wait(ms - 864e5) : resolve()), Math.min(ms, 864e5));
    wait((seconds ?? Infinity) * 1000);
  });
}
