// Each life begins half a minute before Berlin's clocks are put back or forward, on a Sunday.

process.env.TZ = 'Europe/Berlin';

const AUTUMN = Date.UTC(2026, 9, 25, 1);
const SPRING = Date.UTC(2027, 2, 28, 1);
export const EPOCHS = { autumn: AUTUMN - 30_000, spring: SPRING - 30_000 };

/** In both seasons, the change opens the first and closes the second. */
const HOURS = {
  opens: [
    ['02:00', '02:30'],
    ['03:00', '03:01'],
  ],
  closes: [
    ['01:30', '02:00'],
    ['02:30', '03:00'],
  ],
};
export const WINDOWS = Object.keys(HOURS);

export const scheduleOf = (window) => HOURS[window].map(([from, to]) => ({ days: ['sun'], from, to }));
export const windowOf = (schedule) =>
  schedule && WINDOWS.find((window) => HOURS[window][0][0] === schedule[0].from);

/** Worked out from Berlin's offsets, not from the system's zones. */
export function isOpen(window, time) {
  const local = new Date(time + (time >= AUTUMN && time < SPRING ? 1 : 2) * 3_600_000);
  const clock = local.toISOString().slice(11, 16);
  return local.getUTCDay() === 0 && HOURS[window].some(([from, to]) => from <= clock && clock < to);
}
