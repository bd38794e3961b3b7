import type { IncomingMessage } from 'node:http';
import { languageFor, type Language } from '../../shared/locales/languages';
import { createTranslator, type Translator } from '../../shared/locales/translator';

/** Making a translator takes longer than answering a request. */
const translators: Partial<Record<Language, Translator>> = {};

export function translatorFor({ headers }: IncomingMessage): Translator {
  const language = languageFor('system', headers['accept-language'] ?? '');
  return (translators[language] ??= createTranslator(language));
}
