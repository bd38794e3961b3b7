export const LANGUAGES = ['en', 'de'] as const;
export type Language = (typeof LANGUAGES)[number];

/** Each text stands with its translation, in the order of LANGUAGES. */
export type Texts = Record<string, [en: string, de: string]>;

export function languageFor(preference: Language | 'system', systemLocale: string): Language {
  return preference === 'system' ? (/^de\b|^de_/i.test(systemLocale) ? 'de' : 'en') : preference;
}
