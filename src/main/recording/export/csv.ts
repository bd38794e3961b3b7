import type { Language } from '../../../shared/locales/languages';

export type CsvForm = 'international' | 'german';

export interface CsvDialect {
  /** Excel needs the BOM to read UTF-8. A "sep=" line would make it ignore the BOM. */
  start: string;
  separator: string;
  lineEnd: string;
  language: Language;
  /** Whether times, and so the borders of hours and days, are local. */
  isLocal: boolean;
  timeHeadings: string[];
  eventHeading: string;
  decimalMark: string;
  /** A time up to its whole seconds. */
  clock(timeMs: number): string;
  /** What follows the milliseconds. */
  zoneMark: string;
  time(timeMs: number, sinceStartMs: number): string;
  number(value: number): string;
}

const pad = (value: number, length = 2): string => String(value).padStart(length, '0');
const withComma = (value: number): string => (Number.isNaN(value) ? '' : String(value).replace('.', ','));

function localClock(timeMs: number): string {
  const date = new Date(timeMs);
  const day = `${pad(date.getDate())}.${pad(date.getMonth() + 1)}.${date.getFullYear()}`;
  return `${day} ${[date.getHours(), date.getMinutes(), date.getSeconds()].map((part) => pad(part)).join(':')}`;
}

export const DIALECTS: Record<CsvForm, CsvDialect> = {
  international: {
    start: '',
    separator: ',',
    lineEnd: '\n',
    language: 'en',
    isLocal: false,
    timeHeadings: ['time'],
    eventHeading: 'event',
    decimalMark: '.',
    clock: (timeMs) => new Date(timeMs).toISOString().slice(0, -'.000Z'.length),
    zoneMark: 'Z',
    time: (timeMs) => new Date(timeMs).toISOString(),
    number: (value) => (Number.isNaN(value) ? '' : String(value)),
  },
  german: {
    start: '\ufeff',
    separator: ';',
    lineEnd: '\r\n',
    language: 'de',
    isLocal: true,
    // Local time repeats an hour in autumn. The seconds do not.
    timeHeadings: ['Zeit', 'Sekunden'],
    eventHeading: 'Ereignis',
    decimalMark: ',',
    clock: localClock,
    zoneMark: '',
    time: (timeMs, sinceStartMs) =>
      `${localClock(timeMs)},${pad(new Date(timeMs).getMilliseconds(), 3)};${withComma(Math.round(sinceStartMs) / 1000)}`,
    number: withComma,
  },
};

/** Text that a spreadsheet will not run as a formula, whichever separator it assumes. */
export function csvText(text: string): string {
  const inert = text.replace(/(^|[,;\t\r\n])(\s*[=+\-@])/g, "$1'$2");
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** Free text on one line. A spreadsheet that assumes the other separator would drop quotes in front of a formula. */
export const csvSentence = (text: string): string =>
  csvText(text.replace(/\p{Cc}+/gu, ' ').replace(/([,;])(?=\s*"[\s"]*[=+\-@])/g, "$1'"));
