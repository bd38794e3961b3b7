import type { Language } from '../../../shared/locales/languages';
import { createTranslator, type Translator } from '../../../shared/locales/translator';
import { durationText } from '../../../shared/outputs';
import type { TimeRange } from '../../../shared/traces';

const DAY_MS = 86_400_000;

const twoDigits = (value: number): string => String(value).padStart(2, '0');

/** Texts, numbers and local times in a report's language. */
export interface Wording extends Translator {
  number(value: number, decimals: number): string;
  day(time: number): string;
  moment(time: number): string;
  /** It never rounds to none or all. */
  share(fraction: number): string;
}

export const clockOf = (time: number): string => new Date(time).toTimeString().slice(0, 8);

export function duration(ms: number): string {
  if (ms < 999.5) return ms > 0 ? `${Math.max(1, Math.round(ms))} ms` : '0 s';
  const rounded = ms < 3_600_000 ? Math.round(ms / 1000) * 1000 : Math.round(ms / 60_000) * 60_000;
  const days = Math.floor(rounded / DAY_MS);
  const rest = rounded % DAY_MS;
  const parts = [days > 0 && `${days} d`, rest > 0 && durationText(rest).replace(/ 0 (s|min)$/, '')];
  return parts.filter(Boolean).join(' ');
}

function offsetAt(time: number): string {
  const minutes = -new Date(time).getTimezoneOffset();
  const size = Math.abs(minutes);
  return `UTC${minutes < 0 ? '−' : '+'}${twoDigits(Math.floor(size / 60))}:${twoDigits(size % 60)}`;
}

/** The zone's name, and each offset that it has in the period. */
export function zoneText({ from, to }: TimeRange): string {
  const offsets = new Set<string>();
  for (let time = from; time < Math.min(to, from + 366 * DAY_MS); time += 7 * DAY_MS)
    offsets.add(offsetAt(time));
  offsets.add(offsetAt(to));
  return `${Intl.DateTimeFormat().resolvedOptions().timeZone ?? ''} (${[...offsets].join(', ')})`;
}

export function wordingFor(language: Language): Wording {
  const formats = new Map<number, Intl.NumberFormat>();
  const number = (value: number, decimals: number): string => {
    const digits = { minimumFractionDigits: decimals, maximumFractionDigits: decimals, useGrouping: false };
    if (!formats.has(decimals)) formats.set(decimals, new Intl.NumberFormat(language, digits));
    const text = formats.get(decimals)!.format(value);
    return text.replace('-', /[1-9]/.test(text) ? '−' : '');
  };
  const day = (time: number): string => {
    const date = new Date(time);
    const parts = [date.getFullYear(), date.getMonth() + 1, date.getDate()].map(twoDigits);
    return language === 'de' ? parts.reverse().join('.') : parts.join('-');
  };
  const share = (fraction: number): string => {
    if (fraction > 0 && fraction < 0.001) return `< ${number(0.1, 1)} %`;
    if (fraction > 0.999 && fraction < 1) return `> ${number(99.9, 1)} %`;
    return `${number(100 * fraction, 1)} %`;
  };
  return {
    ...createTranslator(language),
    number,
    day,
    share,
    moment: (time) => `${day(time)} ${clockOf(time)}`,
  };
}
