import { alarmKey, isPastEvent, type Alarm } from '../../../shared/alarms';

/** The start or the end of an alarm, or a reminder of it, on its way to a person. */
export interface Report {
  alarm: Alarm;
  /** How many earlier reports were dropped in favour of this one. */
  leftOut: number;
  isReminder?: boolean;
}

/** Of the reports with one subject, the last tells how things stand. A reminder replaces none of them. */
export const subjectOf = ({ alarm, isReminder }: Report): string =>
  `${alarmKey(alarm)}${isReminder ? ' reminder' : ''}`;

/** A "notice" is of a trouble that was over when it was found, so no end follows it. */
export function eventOf({ alarm, isReminder }: Report): 'start' | 'end' | 'reminder' | 'notice' {
  if (isPastEvent(alarm.side)) return 'notice';
  if (isReminder) return 'reminder';
  return alarm.until === null ? 'start' : 'end';
}

/** The later of two reports with one subject, which then counts the other as left out. */
export function merged(a: Report, b: Report): Report {
  const isALater = a.alarm.id === b.alarm.id ? a.alarm.until !== null : a.alarm.id > b.alarm.id;
  return { ...(isALater ? a : b), leftOut: a.leftOut + b.leftOut + 1 };
}
