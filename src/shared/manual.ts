import type { Language } from './locales/languages';

/** Where Help leads, relative to the app's page. Only the quick start is in German. */
export const manualPage = (language: Language): string =>
  language === 'de' ? 'manual/schnellstart.html' : 'manual/index.html';
