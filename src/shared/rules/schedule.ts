export const DAYS = ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'] as const;
export type Day = (typeof DAYS)[number];
export const MAX_WINDOWS = 20;

/** From `from` up to, and not including, `to`. */
export interface TimeWindow {
  days?: Day[];
  from: string;
  to: string;
}

const MINUTE_MS = 60_000;
const DAY_MINUTES = 24 * 60;
/** A window that the start of summer time skips comes again a week later. */
const LOOK_AHEAD_MS = 15 * DAY_MINUTES * MINUTE_MS;
/** Clocks are put forward and back on a quarter of an hour. */
const QUARTER_MINUTES = 15;

/** Minutes since midnight of "6:00", "06:00" or "24:00". Undefined for anything else. */
export function minutesOf(time: string): number | undefined {
  const [, hours, minutes] = /^(\d?\d):([0-5]\d)$/.exec(time) ?? [];
  const total = Number(hours) * 60 + Number(minutes);
  return total <= DAY_MINUTES ? total : undefined;
}

interface Span {
  days: readonly Day[];
  from: number;
  to: number;
}

const spansOf = (schedule: TimeWindow[]): Span[] =>
  schedule.map(({ days = DAYS, from, to }) => ({ days, from: minutesOf(from)!, to: minutesOf(to)! }));

const minuteOfDay = (date: Date): number => date.getHours() * 60 + date.getMinutes();
export const dayOf = (date: Date, daysBack = 0): Day => DAYS[(date.getDay() + 13 - daysBack) % 7]!;

function isInside(spans: Span[], date: Date): boolean {
  const minute = minuteOfDay(date);
  return spans.some(({ days, from, to }) => {
    const hasBegunToday = days.includes(dayOf(date)) && minute >= from;
    if (from < to) return hasBegunToday && minute < to;
    return hasBegunToday || (days.includes(dayOf(date, 1)) && minute < to);
  });
}

export interface ScheduleState {
  isOpen: boolean;
  /** When that changes next, in ms since 1970. Undefined if it never does. */
  until?: number;
}

/**
 * Goes by what a clock on the wall shows at `time`. So a time that the start of summer time skips
 * never comes, and one that its end repeats comes twice.
 */
export function scheduleAt(schedule: TimeWindow[], time: number): ScheduleState {
  const spans = spansOf(schedule);
  const isOpen = isInside(spans, new Date(time));
  const edges = spans.flatMap(({ from, to }) => [from, to]);
  for (let at = Math.floor(time / MINUTE_MS) * MINUTE_MS; at < time + LOOK_AHEAD_MS;) {
    const date = new Date(at);
    if (isInside(spans, date) !== isOpen) return { isOpen, until: at };
    const minute = minuteOfDay(date);
    const ahead = edges.filter((edge) => edge > minute).map((edge) => edge - minute);
    at += MINUTE_MS * Math.min(QUARTER_MINUTES - (minute % QUARTER_MINUTES), ...ahead);
  }
  return { isOpen };
}
