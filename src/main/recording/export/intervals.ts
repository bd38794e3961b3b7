import type { TimeRange } from '../../../shared/traces';

const HOUR_MS = 3_600_000;
const DAY_MS = 24 * HOUR_MS;

/** Gives the interval that a time falls into. Its end belongs to the next one. */
export type Intervals = (time: number) => TimeRange;

function evenInterval(time: number, length: number, offset = 0): TimeRange {
  const from = Math.floor((time + offset) / length) * length - offset;
  return { from, to: from + length };
}

/** By the clock on the wall, so the interval in which summer time begins or ends is shorter or longer. */
function partOfLocalDay(time: number, length: number): TimeRange {
  const date = new Date(time);
  const borders = Array.from({ length: DAY_MS / length + 1 }, (_, index) =>
    new Date(date.getFullYear(), date.getMonth(), date.getDate(), 0, 0, 0, index * length).getTime(),
  );
  return {
    from: Math.max(...borders.filter((border) => border <= time)),
    to: Math.min(...borders.filter((border) => border > time)),
  };
}

/**
 * Local intervals begin at local midnight, if they divide an hour, or are longer and divide a day.
 * The hour that autumn repeats counts as two. All others are counted from 1970 in UTC.
 */
export function intervalsOf(length: number, isLocal: boolean): Intervals {
  const fits = (length > HOUR_MS ? DAY_MS : HOUR_MS) % length === 0;
  if (!isLocal || !fits) return (time) => evenInterval(time, length);
  let last = { from: NaN, to: NaN };
  return (time) => {
    if (time >= last.from && time < last.to) return last;
    return (last =
      length > HOUR_MS
        ? partOfLocalDay(time, length)
        : evenInterval(time, length, -new Date(time).getTimezoneOffset() * 60_000));
  };
}
