import { Failure, message, type Message } from '../../shared/message';

const YEAR_FIRST = /^(?<year>\d{4})[-/](?<month>\d\d?)[-/](?<day>\d\d?)(?!\d)/;
const DAY_FIRST = /^(?<day>\d\d?)\. ?(?<month>\d\d?)\. ?(?<year>\d{4}|\d\d)(?!\d)/;
const CLOCK =
  /^(?:T|_|,? +)(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)? *(?:uhr|([ap])m)? *(Z|UTC|[+-]\d\d(?::?\d\d)?)?$/i;
const DAY_MS = 86_400_000;
/** Recordings count in µs, so a day ends one such tick before the next midnight. */
const TICK_MS = 0.001;

export interface TypedTime {
  ms: number;
  /** Set if the text could also have meant another time. */
  remark?: Message;
}

const offsetAt = (ms: number): number => -new Date(ms).getTimezoneOffset() * 60_000;

/**
 * The moments at which local clocks show `wall`, a clock reading that is counted as if it were UTC.
 * There is none in the hour that summer time skips, and two, the earlier first, in the hour that is repeated.
 */
function momentsOf(wall: number): number[] {
  const offsets = new Set([offsetAt(wall - DAY_MS), offsetAt(wall + DAY_MS)]);
  return [...offsets].filter((offset) => offsetAt(wall - offset) === offset).map((offset) => wall - offset);
}

/** Writes a clock reading with the UTC offset that makes it mean the moment `ms`: 2026-10-25T02:30+01:00. */
function withOffset(wall: number, ms: number): string {
  const offset = new Date(Math.abs(wall - ms)).toISOString().slice(11, 16);
  return `${new Date(wall).toISOString().replace(/(:00)?\.000Z$|Z$/, '')}${wall < ms ? '-' : '+'}${offset}`;
}

/** A day or a time as people type it, in local time unless it names a zone. A day as `to` includes all of it. */
export function parseTime(typed: string, edge: 'from' | 'to'): TypedTime {
  const text = typed.trim();
  const date = YEAR_FIRST.exec(text) ?? DAY_FIRST.exec(text);
  if (!date) throw new Failure('cli.badTime');
  const { year = '', month = '', day = '' } = date.groups!;
  const isoDay = `${year.padStart(4, '20')}-${month.padStart(2, '0')}-${day.padStart(2, '0')}`;
  // Date accepts the 31st of any month, and turns it into a day of the next month.
  if (new Date(isoDay).getUTCDate() !== Number(day)) throw new Failure('time.noSuchDay');

  const rest = text.slice(date[0].length);
  if (rest === '') {
    const midnightOf = (ms: number): number => Date.parse(new Date(ms).toISOString().replace(/Z$/, ''));
    const start = Date.parse(isoDay);
    return { ms: edge === 'from' ? midnightOf(start) : midnightOf(start + DAY_MS) - TICK_MS };
  }

  const clock = CLOCK.exec(rest);
  if (!clock) throw new Failure('cli.badTime');
  const [, hours = '', minutes, seconds = '00', fraction = '0', amOrPm, zone] = clock;
  const hour = amOrPm ? (Number(hours) % 12) + (/p/i.test(amOrPm) ? 12 : 0) : Number(hours);
  const iso = `${isoDay}T${`${hour}`.padStart(2, '0')}:${minutes}:${seconds}.${fraction}`;
  const wall = Date.parse(`${iso}Z`);
  if (Number.isNaN(wall) || (amOrPm && Number(hours) > 12)) throw new Failure('time.noSuchTime');
  if (zone) {
    const ms = /^[+-]/.test(zone) ? Date.parse(iso + zone.padEnd(5, '0')) : wall;
    if (Number.isNaN(ms)) throw new Failure('cli.badTime');
    return { ms };
  }
  const [first, second] = momentsOf(wall);
  if (first === undefined) throw new Failure('time.skipped');
  const ms = Date.parse(iso);
  if (second === undefined) return { ms };
  return { ms, remark: message('time.repeated', { text, second: withOffset(wall, second) }) };
}
