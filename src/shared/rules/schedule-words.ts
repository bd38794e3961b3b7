import { message, type Message } from '../message';
import { dayOf } from './schedule';

const twoDigits = (value: number): string => `${value}`.padStart(2, '0');

/** A local time as "22:00", or as "Mon 06:00" if it is on another day than `now`. */
export function timeInWords(time: number, now: number): Message {
  const date = new Date(time);
  const clock = `${twoDigits(date.getHours())}:${twoDigits(date.getMinutes())}`;
  return date.toDateString() === new Date(now).toDateString()
    ? message('plain', { text: clock })
    : message('schedule.onDay', { day: message(`weekday.${dayOf(date)}`), time: clock });
}
