import { createInstance } from 'i18next';
import type { Message, MessageParams } from '../message';
import { CATALOG, type TextKey } from './catalog';
import { LANGUAGES, type Language } from './languages';

export interface Translator {
  language: Language;
  t(key: TextKey, params?: MessageParams): string;
  say(message: Message): string;
}

export function createTranslator(language: Language): Translator {
  const column = LANGUAGES.indexOf(language);
  const translation = Object.fromEntries(Object.entries(CATALOG).map(([key, texts]) => [key, texts[column]]));
  const i18n = createInstance();
  void i18n.init({
    lng: language,
    resources: { [language]: { translation } },
    initAsync: false,
    showSupportNotice: false,
    keySeparator: false,
    nsSeparator: false,
  });
  let usual: Intl.NumberFormat | undefined;
  let tiny: Intl.NumberFormat | undefined;
  // Made when first needed: that takes about 25 ms, and most commands show no number.
  const formatFor = (value: number): Intl.NumberFormat =>
    Math.abs(value) < 0.001
      ? (tiny ??= new Intl.NumberFormat(language, { maximumSignificantDigits: 6 }))
      : (usual ??= new Intl.NumberFormat(language, { maximumFractionDigits: 6 }));
  // Filled in here, in one pass, so that a name such as "{{pin}}" or "$t(x)" stays text.
  const t = (key: TextKey, params: MessageParams = {}): string =>
    i18n.t(key, { skipInterpolation: true }).replace(/{{(\w+)}}/g, (_, name: string) => {
      const value = params[name] ?? '';
      return typeof value === 'number'
        ? formatFor(value).format(value)
        : typeof value === 'string'
          ? value
          : say(value);
    });
  const say = ({ key, params }: Message): string => t(key, params);
  return { language, t, say };
}
