import type { TextKey } from './locales/catalog';

export type MessageParams = Record<string, string | number | Message>;

/** Text that is put into words only where it is shown, so that it follows the reader's language. */
export interface Message {
  key: TextKey;
  params?: MessageParams;
}

export function message(key: TextKey, params?: MessageParams): Message {
  return params ? { key, params } : { key };
}

/** An error that is meant for the user. */
export class Failure extends Error {
  readonly reason: Message;

  constructor(key: TextKey, params?: MessageParams) {
    super(params ? `${key} ${JSON.stringify(params)}` : key);
    this.reason = message(key, params);
  }

  static from(reason: Message): Failure {
    return new Failure(reason.key, reason.params);
  }
}

export function errorText(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function reasonOf(error: unknown): Message {
  return error instanceof Failure ? error.reason : message('error.unexpected', { detail: errorText(error) });
}
