import type { Alarm } from '../../../shared/alarms';

/** The start or the end of an alarm, on its way to a person. */
export interface Report {
  alarm: Alarm;
  /** How many earlier reports were dropped in favour of this one. */
  leftOut: number;
}

/** Of the reports with one subject, the last tells how things stand. */
export const subjectOf = ({ alarm: { boardId, channel, side } }: Report): string =>
  `${boardId} ${channel} ${side}`;
