import type { Language } from '../shared/locales/languages';
import { createTranslator, type Translator } from '../shared/locales/translator';
import { CONTINUOUS_RUN } from '../shared/traces';

export const MISSING = '–';

let translator = createTranslator('en');
const numberFormats = new Map<string, Intl.NumberFormat>();

export function setLanguage(language: Language): void {
  if (language === translator.language) return;
  translator = createTranslator(language);
  numberFormats.clear();
  document.documentElement.lang = language;
}

export const language = (): Language => translator.language;
export const t: Translator['t'] = (key, params) => translator.t(key, params);
export const say: Translator['say'] = (message) => translator.say(message);

const localized = (figures: string): string => figures.replace('.', language() === 'de' ? ',' : '.');

/** Keeps the significant digits that nine decimals would cut off. Below a millionth it has an exponent. */
const formatSmall = (value: number): string => localized(String(Number(value.toPrecision(6))));

/** A formula can give any number, and one with dozens of digits would crowd out all around it. */
const HUGE = 1e13;

/** With `decimals`, exactly that many, so that figures do not jiggle. Never grouped: 1.024 would be ambiguous. */
export function formatNumber(value: number, decimals?: number): string {
  if (!Number.isFinite(value)) return MISSING;
  if (decimals === undefined && value !== 0 && Math.abs(value) < 1e-4) return formatSmall(value);
  if (decimals !== undefined && Math.abs(value) >= HUGE) return localized(value.toExponential(5));
  const key = `${decimals}`;
  if (!numberFormats.has(key)) {
    const digits = { minimumFractionDigits: decimals ?? 0, maximumFractionDigits: decimals ?? 9 };
    numberFormats.set(key, new Intl.NumberFormat(language(), { ...digits, useGrouping: false }));
  }
  return numberFormats
    .get(key)!
    .format(value)
    .replace(/^-(?=0([.,]0*)?$)/, '');
}

export function withUnit(value: number, { unit, decimals }: { unit: string; decimals?: number }): string {
  return unit && Number.isFinite(value)
    ? `${formatNumber(value, decimals)} ${unit}`
    : formatNumber(value, decimals);
}

export function formatClock(time: number, withMilliseconds = false): string {
  const date = new Date(time);
  const clock = date.toTimeString().slice(0, 8);
  return withMilliseconds ? clock + formatNumber(date.getMilliseconds() / 1000, 3).slice(1) : clock;
}

export const formatDay = (time: number): string =>
  new Date(time).toLocaleDateString(language(), { day: 'numeric', month: 'short' });
export const formatDateTime = (time: number, withMilliseconds = false): string =>
  `${new Date(time).toLocaleDateString(language(), { dateStyle: 'medium' })} ${formatClock(time, withMilliseconds)}`;

const DAY_MS = 86_400_000;

/** From a minute on it has two whole units, as on a clock: nobody reads "2.018 min" as two minutes and a second. */
export function formatDuration(ms: number): string {
  if (!Number.isFinite(ms)) return MISSING;
  if (Math.abs(ms) >= 3 * DAY_MS) return t('period.days', { days: Number((ms / DAY_MS).toFixed(1)) });
  const rounded = Number(ms.toPrecision(4));
  if (Math.abs(rounded) < 1000) return `${formatNumber(rounded)} ms`;
  if (Math.abs(rounded) < 60_000) return `${formatNumber(rounded / 1000)} s`;
  const seconds = Math.round(Math.abs(ms) / 1000);
  const [count, large, small] =
    seconds < 3600 ? [seconds, 'min', 's'] : [Math.round(seconds / 60), 'h', 'min'];
  const rest = count % 60 > 0 ? ` ${count % 60} ${small}` : '';
  return `${ms < 0 ? '-' : ''}${Math.floor(count / 60)} ${large}${rest}`;
}

export const fileNameOf = (path: string): string =>
  path === CONTINUOUS_RUN ? t('run.continuous') : path.split(/[\\/]/).at(-1)!;
